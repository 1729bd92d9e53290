/* Scripts, saved workspaces, users' folders, line mode and the limits. */
#include "support/program.h"

#include <math.h>
#include <string.h>

#define RALSTON "method heun; set a[2,1] 2/3; set b[1] 1/4; set b[2] 3/4"
#define RELEASED "\"$DATA\"/released"

/* A method of order 2 and two stages multiplies y by 1 - 1/2 + 1/8 at hλ = -1/2. */
static void assert_four_steps(const Output *output) {
    assert_status(output, 0);
    assert_close(output_number(output, "y.0"), pow(0.625, 4), 1e-14, 0);
}

static void assert_refused(const Output *output, const char *message) {
    assert_status(output, 2);
    assert_says(output->err, message);
}

TEST(a_saved_workspace_depends_on_no_other_file) {
    assert_four_steps(
        shell("printf \"y' = -k*y\\nk = 1\\ny(0) = 1\\nt = 0..1\\n\" >p.ode;"
              "kutta -c '" RALSTON "; save m.tab';"
              "kutta --method m.tab --problem p.ode -c 'set k 2; set h 1/4; save w.kutta';"
              "rm m.tab p.ode; kutta run --open w.kutta --json"));
    assert_contains(shell("kutta -c 'save w --workspace; save m'; cat w")->out, "\nformat 1\n");
    assert_refused(shell("kutta -c 'save w.kutta; save w.kutta'"), "add --force");
    assert_refused(shell("echo format 2 >w.kutta; kutta w.kutta run"), "needs a newer Kutta");
    assert_refused(shell(": >w.kutta; kutta w.kutta run"), "is empty");
    const Output *output = shell("echo 'save x.tab' >w.kutta; kutta w.kutta run; ls");
    assert_says(output->err, "w.kutta:1:6: a saved workspace may not give the command \"save\"");
    assert_string_equal(output->out, "w.kutta\n");
}

/* These files must never be changed. */
TEST(released_files_open) {
    assert_four_steps(shell("kutta run --open " RELEASED "/workspace.kutta --json"));
    assert_four_steps(shell("kutta run --method " RELEASED "/method.tab --problem " RELEASED
                            "/problem.ode --set k=-2 --h 1/4 --json"));
    assert_int_equal(output_number(shell("kutta analyze " RELEASED "/formula.tab --json"), "order"),
                     2);
    assert_contains(shell("kutta export " RELEASED "/pair.tab")->out, "1/7");
    assert_says(shell("mkdir kutta; cp " RELEASED "/progress.log kutta; XDG_STATE_HOME=$PWD "
                      "KUTTA_PATH=" RELEASED " kutta lesson --progress kept")
                    ->out,
                "1 of 1 solved");
}

TEST(scripts_come_in_any_encoding_and_case) {
    static const char *const filters[] = {"cat", "sed 's/$/\r/'", "tr '\\n' '\\r'",
                                          "iconv -t UTF-16", "iconv -t WINDOWS-1252"};
    for (size_t i = 0; i < COUNT_OF(filters); i++)
        assert_four_steps(
            shell("printf '%%s\\n' '# Müller’s script' 'METHOD Heun # a \"comment; run' ''"
                  " \"Ode y' = -2*y\" '  y(0) = 1 # starts' 'invariant E = y; t = 0..1'"
                  " 'SET H 1/4; Run --JSON' | %s | kutta script -",
                  filters[i]));
}

TEST(errors_have_their_place) {
    assert_refused(shell("printf 'method rk4\\n\\n  set h 1; metod x\\n' >s; kutta script s"),
                   "kutta: s:3:12: there is no command \"metod\": did you mean method?");
    assert_refused(shell("printf 'add a\\fb \\v' >s; kutta script s"), "kutta: s:1:5: expected");
    assert_refused(shell("echo 'method rkk4' >b; echo 'script b' >a; kutta script a"),
                   "kutta: b:1:8: no method");
    assert_refused(shell("printf \"\\node y' = -y\\ny(0) = 1 + zz\\nt = 0..1\" >s; kutta script s"),
                   "kutta: s:3:12: ");
    assert_refused(shell("echo 'script ./b' >a; echo 'script a' >b; kutta script a"),
                   "kutta: ./b:1:8: a includes itself");
    assert_refused(shell("for i in $(seq 20); do echo script $((i + 1)) >$i; done; kutta script 1"),
                   "16 deep");
}

TEST(output_comes_in_order_with_the_right_status) {
    const Output *output = shell("kutta -c 'set steps 1; run --csv; bogus; list' 2>&1 | cut -c1-6");
    assert_string_equal(output->out, "t,y,h,\n0,1,,0\n1,-24,\nkutta:\n");
    assert_status(shell("kutta -c 'method rk4; set b[1] 1; check; method rk4; check'"), 1);
    assert_status(shell("printf 'quit\\nbogus\\n' | kutta script -"), 0);
    assert_status(shell("echo view lessons | kutta script -"), 0);
    output = shell("kutta --ascii -c 'run; run --json'");
    assert_contains(output->out, "lambda");
    assert_null(strstr(output->out, "λ"));
}

/* The name, of 43 letters, is the title too. In ASCII a byte is a column. */
TEST(long_names_keep_the_columns_of_a_list) {
    const Output *output = shell(
        "mkdir own; long=own/a-very-long-name-for-the-third-week-of-term; export "
        "KUTTA_PATH=$PWD/own;"
        "printf '0 |\\n--+--\\n  | 1\\n' >$long.tab; echo \"y' = y; y(0) = 1; t = 0..1\" "
        ">$long.ode;"
        "for kind in methods problems; do kutta list $kind --ascii >list; grep -c ^a-very list;"
        "grep -Ecv '^.{43} [^ ].{42} [^ ]' list; done");
    assert_string_equal(output->out, "1\n0\n1\n0\n");
    output = shell("kutta list methods | grep '^rk4 ' | wc -L");
    assert_in_range(strtol(output->out, NULL, 10), 1, 79);
}

TEST(users_files_join_the_lists) {
    const char *files =
        "mkdir -p .local/share/kutta/methods course; cp " RELEASED "/*.[lo]* course;"
        "cd .local/share/kutta/methods; for n in mine rk4 ode45 gauss3; do cp " RELEASED
        "/method.tab $n.tab; done; echo '0 | 1/0' >bad.tab; cd;"
        "export KUTTA_PATH=/nowhere::$PWD/course;";
    const Output *output = shell("%s kutta list | tr -s ' '", files);
    assert_says(output->out, "mine Heun, edited");
    assert_says(output->out, "problem Growth");
    assert_says(output->out, "kept Kept");
    assert_says(output->out, "bad (does not open)");
    assert_contains(output->out, "bad.tab:1:");
    output = shell("kutta list >before; mkdir own; for n in ode45 RK4 gauss7; do cp " RELEASED
                   "/method.tab own/$n.tab; done; cp " RELEASED "/problem.ode own/Decay.ode;"
                   "KUTTA_PATH=$PWD/own kutta list | diff before -");
    assert_status(output, 0);
    output = shell(
        "%s for m in rk4 ode45 gauss3 MINE; do kutta run --method $m | grep -o 'order .'; done",
        files);
    assert_string_equal(output->out, "order 4\norder 5\norder 6\norder 2\n");
    assert_four_steps(
        shell("%s kutta -c 'method mine; problem problem; set k -2; set h 1/4; save w.kutta';"
              "rm -r course .local; kutta w.kutta run --json",
              files));
}

TEST(line_mode_says_what_changed) {
    const Output *output = shell("printf 'set h 0.1\\r\\nnext\\nmetod\\nmethod rk4' | kutta");
    assert_says(output->out, "with h = 0.1 UNSTABLE: hλ = -2.5");
    assert_says(output->out, "k₁ = f(0, 1) = -25");
    assert_says(output->out, "(order 4)");
    assert_refused(output, "did you mean method?");
    output = shell("printf 'answer 2\\npage next\\n' | kutta lesson " RELEASED "/kept.lesson");
    assert_status(output, 0);
    assert_says(output->out, "What is 1 + 1?");
    assert_says(output->out, "== Second");
}

/* Few machines have such a locale installed, so the test makes one. */
#define WITH_DECIMAL_COMMA                                                                         \
    "printf 'LC_NUMERIC\\ndecimal_point \"<U002C>\"\\nthousands_sep \"\"\\ngrouping -1\\n"         \
    "END LC_NUMERIC\\n' >numbers; "                                                                \
    "printf '<code_set_name> TINY\\nCHARMAP\\n<U0000>..<U007F> \\\\x00\\nEND CHARMAP\\n' >map; "   \
    "localedef -c -f ./map -i ./numbers ./comma >/dev/null 2>&1; "                                 \
    "export LOCPATH=$PWD LC_ALL=comma; "

TEST(a_decimal_comma_locale_changes_no_number) {
    if (!contains(shell("%s", WITH_DECIMAL_COMMA "env printf %.1f 1")->out, "1,0"))
        skip();
    const Output *output =
        shell("%s", WITH_DECIMAL_COMMA "kutta run --csv --h 0.5 --ode "
                                       "\"y' = 0.5*y; y(0) = 1; t = 0..1\" | cut -d, -f1-2");
    assert_string_equal(output->out, "t,y\n0,1\n0.5,1.25\n1,1.5625\n");
}

TEST(hard_surroundings_do_no_harm) {
    assert_four_steps(shell("unset HOME; kutta --open " RELEASED "/workspace.kutta run --json"));
    const Output *output = shell("kutta run --steps 1e9 --csv | head -1");
    assert_string_equal(output->out, "t,y,h,error\n");
    assert_string_equal(output->err, "");
    assert_string_equal(shell("trap '' PIPE; kutta run --steps 1e9 --csv | head -1")->err, "");
    output =
        shell("echo old >a.csv; (ulimit -f 1; kutta run --output a.csv) 2>&1 | cat; ls; cat a.csv");
    assert_string_equal(output->out, "kutta: a.csv: cannot write it: File too large\na.csv\nold\n");
    assert_refused(shell("kutta -c 'save no/such/w.kutta'"), "cannot write it");
    if (shell("test -w /dev/full")->status == 0)
        assert_refused(shell("kutta run >/dev/full"), "No space left");
    if (shell("mkdir -m 500 r; test -w r")->status != 0)
        assert_refused(shell("mkdir -m 500 r; kutta -c 'save r/w.kutta'"), "Permission denied");
}

TEST(control_characters_stay_off_the_terminal) {
    const Output *output = shell(
        "e=$(printf 'a\\033]0;x\\007\\302\\233'); export KUTTA_PATH=$PWD;"
        "{ echo \"name: $e\"; echo \"about: $e\"; tail -4 " RELEASED "/method.tab; } >\"$e.tab\";"
        "{ echo \"name: $e\"; tail -5 " RELEASED "/problem.ode; } >\"$e.ode\";"
        "for c in list run 'run --json' 'set steps 3000; list; run --csv' step 'step --format "
        "latex' analyze "
        "'analyze --json' check export 'export --format c' 'pin; compare; compare --csv; plot "
        "error' "
        "'overlay; point' \"$e\" 'method \"\\x1b\"'; do kutta --method \"$e\" --problem \"$e\" -c "
        "\"$c\";"
        "done 2>&1; echo next | kutta --method \"$e\"; kutta \"--$e\" 2>&1");
    assert_contains(output->out, "a?]0;x??");
    assert_null(strpbrk(output->out, "\033\007"));
    assert_null(strstr(output->out, "\302\233"));
}

TEST(limits_are_refused) {
    assert_refused(
        shell("awk 'BEGIN { for (i = 0; i < 65; i++) { printf \"0 |\"; for (j = 0; j < i; j++)"
              "printf \" 0\"; print \"\" } print \"--+--\"; print \" | 1\" }' | kutta check -"),
        "64");
    assert_refused(
        shell("z=$(printf '0 %%.0s' $(seq 16)); printf \"alpha: $z -1 1\\nbeta: 1 $z 0\" |"
              "kutta check -"),
        "16");
    assert_refused(shell("kutta check gauss:65"), "gauss");
    assert_refused(shell("kutta check bdf:17"), "bdf");
    static const char *const readers[] = {"check", "run --problem", "script", "lesson", "--open"};
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        assert_refused(shell("kutta %s /dev/zero", readers[i]), "1 MiB");
    assert_refused(shell("kutta </dev/zero"), "1 MiB");
    assert_refused(
        shell("kutta run --h \"$(printf '(%%.0s' $(seq 201))1$(printf ')%%.0s' $(seq 201))\""),
        "200");
    assert_refused(shell("kutta run --h 9^9^9^9"), "large");
    assert_refused(shell("kutta run --h 1e-10"), "1e9");
    assert_refused(shell("kutta converge --steps 1000000001"), "1000000000");
    Table table = table_read("refused/expected.tsv");
    for (size_t i = 0; i < table.rows; i++) {
        const Output *output =
            shell("kutta analyze \"$DATA/refused/%s\"", table_text(&table, i, "file"));
        assert_refused(output, table_text(&table, i, "word"));
        assert_string_equal(output->out, "");
    }
    table_free(&table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_saved_workspace_depends_on_no_other_file),
        cmocka_unit_test(released_files_open),
        cmocka_unit_test(scripts_come_in_any_encoding_and_case),
        cmocka_unit_test(errors_have_their_place),
        cmocka_unit_test(output_comes_in_order_with_the_right_status),
        cmocka_unit_test(long_names_keep_the_columns_of_a_list),
        cmocka_unit_test(users_files_join_the_lists),
        cmocka_unit_test(line_mode_says_what_changed),
        cmocka_unit_test(a_decimal_comma_locale_changes_no_number),
        cmocka_unit_test(hard_surroundings_do_no_harm),
        cmocka_unit_test(control_characters_stay_off_the_terminal),
        cmocka_unit_test(limits_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
