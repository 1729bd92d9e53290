/* Two tableaus, as books and codes print them. */
#include "support/compare.h"

#include "method/read/read.h"

static const double ROUNDED = 1e-15;

TEST(each_layout_gives_the_pair) {
    static const char *const cases[][2] = {
        {"verlet", "0 | 0   0      1/2 | 1/2 0\n1 | 1/2 1/2    1/2 | 1/2 0\n"
                   "--+--------    ----+------\n  | 1/2 1/2        | 1/2 1/2\n"},
        {"verlet", "A = [0 0; 1/2 1/2]; Ahat = [1/2 0; 1/2 0]; b = [1/2 1/2];"},
        {"verlet",
         "\\[\\begin{array}{c|cc} 0&0&0\\\\ 1&1/2&1/2\\\\ \\hline &1/2&1/2\\end{array}\\qquad"
         "\\begin{array}{c|cc} 1/2&1/2&0\\\\ 1/2&1/2&0\\\\ \\hline &1/2&1/2\\end{array}\\]"},
        {"symplectic-euler", "0 | 0\n  | 1\n\n1 | 1\n  | 1\n"},
        {"symplectic-euler", "Momenta\n1 | 1\n  | 1\nPositions\n0 | 0\n  | 1\n"},
        {"symplectic-euler", "p:\n1 | 1\n  | 1\nq:\n0 | 0\n  | 1\n"},
        {"imex-euler", "0 |        0 | 0\n1 | 1      1 | 0 1\n  | 1 0      | 0 1\n"},
        {"imex-euler", "0,0,0\n1,1,0\n,1,0\n\n0,0,0\n1,0,1\n,0,1\n"},
        {"symplectic-euler",
         "\"q:\",,\n\"0 | 0\",,\n\"--+--\"\n\"  | 1\"\n\"p:\"\n\"1 | 1\"\n\"  | 1\"\n"},
        {"symplectic-euler", "mode: variable order\n0 | 0\n  | 1\n1 | 1\n  | 1\n"},
        {"symplectic-euler", "mode: pece\n0 | 0\n  | 1\n1 | 1\n  | 1\n"},
        {"imex-euler", "mode: imex,,\n0,0,0\n1,1,0\n,1,0\n,,\n0,0,0\n1,0,1\n,0,1\n"},
        {"imex-euler", "A = [0 0; 0 1]; b = [0 1]; Ahat = [0 0; 1 0]; bhat = [1 0]; c = [0; 1];"},
        {"imex-euler", "A_ex(2,1) = 1;\nA_im(2,2) = 1;\nb_ex = [1 0];\nb_im = [0 1];\n"},
        {"imex-euler",
         "{\"AE\": [[0,0],[1,0]], \"bE\": [1,0], \"AI\": [[0,0],[0,1]], \"bI\": [0,1]}"},
        {"imex-euler", "{\"implicit\": {\"A\": [[0,0],[0,1]], \"b\": [0,1]},\n"
                       " \"explicit\": {\"A\": [[0,0],[1,0]], \"b\": [1,0]}}"},
        {"ars222",
         "g = 1 - sqrt(2)/2\nd = 1 - 1/(2g)\nImplicit part\ng | g 0\n1 | 1-g g\n  | 1-g g\n"
         "Explicit part\n0 |\ng | g\n1 | d 1-d\n  | d 1-d 0\n"},
        {"ars222", "g = 1 - np.sqrt(2)/2\nd = 1 - 1/(2*g)\n"
                   "AE = np.array([[0,0,0],[g,0,0],[d,1-d,0]])\n"
                   "AI = np.array([[0,0,0],[0,g,0],[0,1-g,g]])\nbE = AE[-1]\nbI = AI[-1]\n"},
        /* These only look like two. */
        {"heun", "0 | 0 | 0\n1 | 1 | 0\n  | 1/2 | 1/2\n"},
        {"heun", "Explicit trapezoid\n0 |\n1 | 1\n  | 1/2 1/2\nCompare the implicit one\n"},
        {"heun", "A1 = [0 0];\nA2 = [1 0];\nb = [1/2 1/2];\n"},
    };
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        Error error;
        Method *expected = test_method(cases[k][0]), *read = method_read(cases[k][1], "x", &error);
        require(read, "%s\n%s", error.message, cases[k][1]);
        const char *difference = methods_differ(expected, read, ROUNDED);
        require(!difference, "%s\n%s", difference, cases[k][1]);
        method_free(expected);
        method_free(read);
    }
}

TEST(a_faulty_pair_is_refused_where_the_fault_is) {
    static const struct {
        const char *text;
        size_t line;
        const char *message;
    } cases[] = {
        {"mode: imex\n0 |\n1 | 1\n  | 1 0\n", 1, "needs two tableaus"},
        {"mode: imex\nalpha: -1 1\nbeta: 1 0\n", 1, "needs two tableaus"},
        {"mode: imx\n0 | 0\n  | 1\n1 | 1\n  | 1\n", 1, "imex, partitioned"},
        {"explicit:\n0 |\n1 | 1\n  | 1 0\nimplicit:\n0 | 0\n1 | 0 1/0\n  | 0 1\n", 7, "zero"},
        {"AE = [0 0; 1 0]\nbE = [1 0]\nAI = [0 0; 0 1]\n", 3, "weights are missing"},
        {"mode: partitioned\n0 |\n1 | 1\n  | 1 0\n1 | 1\n  | 1\n", 5, "2 and 1 stages"},
        {"0 |\n1 | 1\n  | 1/2 1/2\n0 |\n1/2 | 1/2\n  | 0 1\n", 4, "one method at a time"},
        {"{\"explicit\": {\"A\": [[0]], \"b\": [1]},\n\"implicit\": {\"A\": [[NaN]], \"b\": [1]}}",
         2, "NaN"},
    };
    for (size_t k = 0; k < COUNT_OF(cases); k++) {
        Error error;
        require(!method_read(cases[k].text, "x", &error), "this is read:\n%s", cases[k].text);
        assert_contains(error.message, cases[k].message);
        assert_int_equal(error.place.line, cases[k].line);
    }
}

/* Ruth's method of order 3, which has one explicit tableau and one with a diagonal. */
TEST(a_symplectic_pair_is_not_taken_for_imex) {
    Error error;
    Method *read =
        method_read("0 |\n2/3 | 2/3\n0 | 2/3 -2/3\n  | 2/3 -2/3 1\n\n"
                    "7/24 | 7/24\n25/24 | 7/24 3/4\n1 | 7/24 3/4 -1/24\n  | 7/24 3/4 -1/24\n",
                    "x", &error);
    require(read, "%s", error.message);
    assert_int_equal(read->kind, METHOD_PARTITIONED);
    method_free(read);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_layout_gives_the_pair),
        cmocka_unit_test(a_faulty_pair_is_refused_where_the_fault_is),
        cmocka_unit_test(a_symplectic_pair_is_not_taken_for_imex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
