#include "support/program.h"

#include "base/file.h"
#include "command/group/groups.h"
#include "lesson/quantity.h"
#include "report/progress.h"

#include <string.h>

/* Writes a.lesson, whose text has no single quote, and then runs the line. */
static const Output *with(const char *lesson, const char *line) {
    return shell("printf '%%s\\n' '%s' >a.lesson; %s", lesson, line);
}

static const Output *play(const char *lesson, const char *commands) {
    return shell("printf '%%s\\n' '%s' >a.lesson; kutta -c 'lesson a.lesson; %s'", lesson,
                 commands);
}

#define VERIFY "kutta lesson --verify a.lesson"
#define TAIL "\nhint: Think.\nwhy: Because."
#define LIMIT "== P\nask: Limit?\nanswer: 2/k^2\nwrong: 1/k^2 | It alternates." TAIL
#define GOAL "== P\nask: Grow.\ngoal: growth > 1 | it is {growth}.\n"
#define NO_ROOT "== P\n> problem blow-up; method backward-euler; set h 0.5"
#define GROWING GOAL "solution: set h 0.1\nwrong: set h 0.08" TAIL

TEST(an_exercise_needs_only_its_answer) {
    const Output *output =
        with("== P\nask: 1?\nanswer: 2\nask: 2?\nvariable: z\nanswer: R(z)\nsolution: 1 + z\n"
             "ask: 3?\nwrong: No\nright: Yes\npredict: 4?\nanswer: 1\n"
             "ask: 5?\ngoal: h > 0.05 | not yet.\nsolution: set h 0.1",
             VERIFY);
    assert_string_equal(output->out, "a.lesson: 1 page, 5 exercises, all sound\n");
}

TEST(answers_may_be_in_latex) {
    const Output *output =
        play("== P\nask: R?\nvariable: z\nanswer: $\\frac{\\sin z}{2k} + e^{-z}$\nsolution: 0",
             "answer $e^{-z} + \\frac{1}{10}\\sin(z)$");
    assert_non_null(strstr(output->out, "Right"));
}

TEST(progress_is_kept_by_the_title_as_it_is_written) {
    const Output *output = with(
        "name: =$\\theta$\n== $h^2$\nask: 1?\nanswer: 2\n== Q\nask: 2?\nanswer: 3",
        "export XDG_STATE_HOME=$PWD/old; mkdir -p old/kutta; "
        "printf '1\\t%s\\t$h^2$ #1\\thelped\\n' \"$(pwd -P)/a.lesson\" >old/kutta/progress.log; "
        "kutta lesson --progress a.lesson --output p.csv; cut -d, -f2- p.csv; "
        "kutta lesson --progress a.lesson --json | grep -c '\"helped\": 1'");
    assert_string_equal(output->out,
                        "number,title,status,page,pages,exercises,solved,helped,shown,answered\n"
                        ",'=θ,begun,1,2,2,1,1,0,0\n1\n");
}

TEST(progress_in_no_lessons_has_its_heading) {
    Text csv = {0};
    report_progress(&(Course){0}, OUTPUT_CSV, CHARSET_UNICODE, &csv);
    assert_string_equal(
        text_string(&csv),
        "name,number,title,status,page,pages,exercises,solved,helped,shown,answered\n");
    text_free(&csv);
}

TEST(stray_latex_is_a_remark_and_no_fault) {
    const Output *output = with("== P\n$$\nx\n$$\nSo $\\alpha \\own{x}$, error~$h$. % why", VERIFY);
    assert_contains(output->err, "5:12: the LaTeX command \\own is not known");
    assert_contains(output->err, "5:27: the LaTeX sign ~ is shown");
    assert_contains(output->out, "all sound");
    assert_status(output, 0);
}

TEST(verifying_finds_each_kind_of_fault) {
    static const char *const cases[][2] = {
        {"== P\n> method rk44x", "a.lesson:2:3: page 1, \"P\": no method"},
        {"== P\nok\n== Q\ncheck: h = 0.03",
         "4:8: page 2, \"Q\": \"h = 0.03\" does not hold: 0.02 = 0.03"},
        {"== P\nOne line,\nand {eror}.",
         "3:6: page 1, \"P\": there is no quantity \"eror\": did you mean error"},
        {"== P\n$$\n\\frac{eror}{2} + \\{{h}\\}\n  + {eror}\n$$", "4:6: page 1"},
        {"== P\n{tolerance}", "has no value"},
        {"== P\n{h", "not closed"},
        {"== P\n`h", "not closed"},
        {"== P\n{h:99}", "digits"},
        {"== P\nlet: h = 2", "a quantity already"},
        {"== P\ncheck: verdict is not unstabel", "no verdict"},
        {"== P\ncheck: view is stage", "expected run, stages"},
        {"== P\ncheck: 1 = 1 or nonsense > 1", "no quantity"},
        {"== P\n☃", "no ASCII spelling"},
        {"== P\n1\n\n2\n\n3\n\n4\n\n5\n\n6\n\n7\n\n8", "takes 8 rows"},
        {"> set h 0.1\n" GROWING, "solved before"},
        {GOAL "solution: set h 0.08\nwrong: set h 0.05" TAIL, "solution does not pass: it is 1."},
        {GOAL "solution: set h 0.1\nwrong: set h 0.2" TAIL, "wrong answer passes"},
        {GOAL "solution: set k 20\nwrong: set h 0.05" TAIL, "Leave k as it was"},
        {GOAL "goal: h < 1 | {nothing}\nsolution: set h 0.1\nwrong: set h 0.05" TAIL, "nothing"},
        {GROWING "\ncheck: h < 0.1", "does not hold"},
        {GROWING "\nthen: frobnicate", "no command"},
        {GROWING "\nhint: {nothing}", "nothing"},
        {LIMIT "\nwrong: 0.08 | No.", "wrong answer passes"},
        {LIMIT "\nsolution: 0.09", "solution does not pass"},
        {"== P\n1\n\n2\n\n3\n\n4\n\n5\n\n6\n\nλλλλλλλλλλ λλλλλλλλλλ", "in ASCII the page takes 8"},
        {"== P\n> method ab:2; set starter exact; problem lorenz", "the run cannot start"},
        {NO_ROOT, "the run fails"},
        {GROWING "\nthen: method ab:2; set starter exact; problem lorenz", "the run cannot start"},
        {"== P\ndraw: n = 1..9\ncheck: n != 7", "seed"},
        {LIMIT "\nwork: h = 0.07", "must end with"},
        {LIMIT "\nwork: h = 2/24 = 0.08", "one side is"},
        {GROWING "\nlock: all but next", "needs \"set\", which is locked"},
        {LIMIT "\nlock: all but nxet", "no command"},
        {"== P [test]\ndraw: n = 1..3\nask: ?\nanswer: n", "only 3 sets"},
    };
    assert_status(with(GROWING, VERIFY), 0);
    assert_status(with(LIMIT, VERIFY), 0);
    assert_status(with(NO_ROOT "\ncheck: not finished", VERIFY), 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = with(cases[i][0], VERIFY);
        assert_contains(output->err, cases[i][1]);
        assert_status(output, 1);
    }
}

TEST(a_file_that_is_no_lesson_is_refused_with_the_place) {
    static const char *const cases[][2] = {
        {"name: x", "there is no page"},
        {"Hello\n== P", "a.lesson:1:1: expected name:"},
        {"== P\n== P", "2:1: the page on line 1"},
        {"== P\nchek: h = 1", "did you mean check"},
        {"== P\nhint: x", "after an \"ask:\""},
        {"== P\nask: x", "needs an \"answer:\""},
        {"== P\nask: x\nright: y" TAIL, "needs a \"wrong:\""},
        {"== P\nask: x\nanswer: 1\nwrong: 2" TAIL, "4:8: add \" | \""},
        {LIMIT "\nmore words", "to continue a line, indent it"},
        {LIMIT "\n> set h 1", "then:"},
        {LIMIT "\nright: 1", "takes no \"right:\""},
        {LIMIT "\nwhy: again", "takes no further \"why:\""},
        {"== P\npredict: ?\nanswer: 1", "a prediction needs"},
        {"== P [test]\nask: ?\nanswer: 1", "a test needs"},
        {"== P [test]\nask: ?\nanswer: 1\nhint: x", "a test takes no"},
        {"== P\nlock: next", "all but"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Output *output = with(cases[i][0], VERIFY);
        assert_contains(output->err, cases[i][1]);
        assert_status(output, 2);
    }
}

TEST(a_lesson_neither_writes_nor_reads_other_files) {
    static const char *const commands[] = {
        "save out",
        "scene out",
        "quit",
        "lesson 1",
        "load sub/m.tab",
        "method sub/m.tab",
        "method plain",
        "method -",
        "method ab:2+sub/f.tab",
        "problem sub/p.ode",
        "pin sub/m.tab",
        "overlay sub/m.tab",
        "set starter sub/m.tab",
    };
    const char *files =
        "mkdir sub; kutta -c 'save sub/m.tab; save plain; save own.tab; method am:2;"
        "save sub/f.tab'; echo \"y' = y; y(0) = 1; t = 0..1\" >sub/p.ode";
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        assert_status(shell("%s; kutta -c '%s' <plain", files, commands[i]), 0);
        const Output *output = shell("%s; printf '== P\\n> view run; %s' >a.lesson; " VERIFY
                                     " <plain; test $? = 1 -a ! -e out",
                                     files, commands[i]);
        assert_status(output, 0);
    }
    assert_status(shell("%s; printf '== P\\n> method own' >a.lesson; " VERIFY, files), 0);
}

TEST(values_are_judged_on_the_mathematics) {
    static const char *const cases[][2] = {
        {"2/25", "Right"},
        {"0.08", "Right"},
        {"h = 2/k²", "Right"},
        {"0.0802", "Right"},
        {"0.081", "0.081 is not right"},
        {"0.04", "It alternates."},
        {"1", "1 is not right"},
        {"-1", "-1 is not right"},
        {"0.0405", "It alternates."},
        {"0.08.", "Right"},
        {"-0.08", "wrong sign"},
        {"0/0", "no value"},
        {"2/", "cannot be read"},
        {"stable_limit", "cannot be read"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *commands = string_printf("set k 7; answer %s", cases[i][0]);
        assert_says(play(LIMIT, commands)->out, cases[i][1]);
        free(commands);
    }
    const char *count = "== P\nask: ?\nanswer: 1000\nwrong: 1 | No." TAIL;
    assert_says(play(count, "answer 1001")->out, "not right");
    const char *fine = "== P\nask: ?\nanswer: 65/24 within 0.0006";
    assert_says(play(fine, "answer 2.7")->out, "too rough");
    assert_says(play(fine, "answer 2.71")->out, "too rough");
    assert_says(play(fine, "answer 2.72")->out, "not right");
    assert_says(play("== P\nask: Which row?\nanswer: 3", "answer Row 3")->out, "Right");
    assert_says(play("== P\nask: ?\nanswer: exp(0.9)\nwrong: 0.9*e | Slope.", "answer 2.45")->out,
                "Slope.");
    /* A mistake that lies near the truth claims only the numbers that are close to it. */
    static const char *const near[][3] = {{"28.5 within 0.001", "28.5", "Predictor."},
                                          {"28.5 within 0.001", "28.4", "not right"},
                                          {"28.5 within 0.001", "28.6", "Right"},
                                          {"28.5", "28.4", "Predictor."},
                                          {"28.5", "28.1", "not right"},
                                          {"14.26", "14", "Predictor."}};
    for (size_t i = 0; i < COUNT_OF(near); i++)
        assert_says(shell("printf '== P\\nask: ?\\nanswer: 28.719\\nwrong: %s | Predictor.' "
                          ">a.lesson; kutta -c 'lesson a.lesson; answer %s'",
                          near[i][0], near[i][1])
                        ->out,
                    near[i][2]);
    static const char *const printed[][3] = {{"z, theta", "1+z/(1-theta*z)", "1+z/(1-θz)"},
                                             {"h", "1+h+h^2/2", "1+h(1+h/2)"},
                                             {"K, C, T, h", "K*C*T*h", "KCTh"}};
    for (size_t i = 0; i < COUNT_OF(printed); i++)
        assert_says(shell("printf '== P\\nask: ?\\nvariable: %s\\nanswer: %s\\nsolution: x' "
                          ">a.lesson; kutta -c 'lesson a.lesson; answer %s'",
                          printed[i][0], printed[i][1], printed[i][2])
                        ->out,
                    "Right");
    const char *heun = "== P\n> method heun\nask: R?\nvariable: z\nanswer: R(z)\n"
                       "solution: 1 + z + z^2/2\nwrong: 1 + z | Too few." TAIL;
    assert_status(with(heun, VERIFY), 0);
    assert_says(play(heun, "answer R(z) = (1 + (1 + z)^2)/2")->out, "Right");
    assert_says(play(heun, "answer 1 + z(1 + z/2)")->out, "Right");
    assert_says(play(heun, "answer 1 + z + ½ z z")->out, "Right");
    assert_says(play(heun, "answer z + 1")->out, "Too few.");
    assert_says(play(heun, "answer 1 + z + z^2")->out, "At z = 2 yours is 7, which is not right.");
}

TEST(a_prediction_is_followed_by_its_commands) {
    const char *lesson = "== P\nASK: Which?\nWrong: Left | Not left.\nRight: Right\n"
                         "hint: One.\nhint: Two.\nthen: set steps 10\nwhy: y is {y:5}.";
    assert_says(play(lesson, "answer a")->out, "Not left.");
    assert_says(play(lesson, "answer c")->out, "from a to b");
    assert_says(play(lesson, "hint; hint")->out, "Hint 1 of 2: One. Hint 2 of 2: Two.");
    assert_says(play(lesson, "set k 1; answer B; run")->out, "y is 57.665."); /* 1.5^10 */
    assert_says(play(lesson, "solution; run")->out, "10 steps");
}

TEST(a_goal_holds_the_method_and_the_problem) {
    assert_says(play(GROWING, "set h 0.09; answer")->out, "Because.");
    assert_says(play(GROWING, "set h 0.05; answer")->out, "Not yet: it is 0.25.");
    assert_says(play(GROWING, "method rk4; set h 1; answer")->out, "own method");
    assert_says(play(GROWING, "problem growth; answer")->out, "own problem");
    assert_says(play(GROWING, "set k 20; answer")->out, "Leave k");
    assert_says(play(GROWING, "set k 20; set k 5; method forward-euler; set h 1; answer")->out,
                "Because.");
    assert_says(play(GROWING "\nfree: k", "set k 20; answer")->out, "Because.");
    const char *build = "== P\nask: Order 2.\nfree: coefficients\ngoal: order = 2 | no.\n"
                        "solution: set a[1,1] 1/2\nwrong: set a[1,1] 1" TAIL;
    assert_says(play(build, "method heun; answer")->out, "Edit the page's method");
    assert_says(play(build, "add stage; set a[2,1] 1/2; set b[1] 0; set b[2] 1; answer")->out,
                "Because.");
}

TEST(moving_a_node_is_an_edit_and_a_solution_may_solve) {
    const char *radau = "== P\n> method collocation:1/4,1\nask: Order 3.\nfree: coefficients\n"
                        "goal: order = 3 | no.\nsolution: set c[1] 1/3\n"
                        "wrong: method radau2a:2" TAIL;
    assert_status(with(radau, VERIFY), 0);
    const char *simpson = "== P\n> method kutta3; set b[1] 1\nask: Order 3.\nfree: coefficients\n"
                          "goal: order = 3 | no.\nsolution: solve; apply\nwrong: solve\n"
                          "check: b[1] = 1/6" TAIL;
    assert_status(with(simpson, VERIFY), 0);
}

TEST(a_page_is_exact_and_is_one_step_of_undo) {
    const char *lesson =
        "> set k 2\n== A\n> set steps 4\nlet: n = steps\n== B\n{n} {k} {1/3:fraction}"
        "\n== C\n> method rk4\n{h} {{{order}}}";
    assert_says(play(lesson, "method heun; set steps 9; page next")->out, "4 2 1/3");
    assert_says(play(lesson, "page 3")->out, "0.02 {4}");
    assert_says(play(lesson, "set steps 9; page 3; undo; run")->out, "9 steps");
    assert_says(play("> set k 2; pin rk4\n== A\n> reset\n{k} {pins}", "page")->out, "5 0");
    const char *drill = "== P\ndraw: n = 1..3\n{n}";
    assert_string_equal(
        with(drill, "kutta -c 'lesson a.lesson; page; page draw; page draw' | grep -v = | sort")
            ->out,
        "1\n2\n3\n");
}

/* Each value is worked out by hand. */
TEST(quantities_have_their_values) {
    assert_status(
        shell("cat >a.lesson <<'END'\n== Euler\n> set h 0.1\n"
              "check: h_lambda = -2.5 and factor = -1.5 and growth = 1.5 and stable_limit = 2/25\n"
              "check: y = 1.5^10 and value(y, 3) = -1.5^3 and minimum = -1.5^9 and maximum(y) = y\n"
              "check: truth(y, 1) = exp(-2.5) and error(1) = 1.5 + exp(-2.5) = step_error(1)\n"
              "check: steps = 10 = f_evals and finished and not adaptive and time(4) = 0.4\n"
              "check: R(-3) = -2 and R_im(0, 2) = 2 and R_size(2, 4) = 5 and real_interval = 2\n"
              "check: verdict is unstable and problem is dahlquist and method is not heun\n"
              "check: not 0.1 < h and 0.1 <= h < 1 and h = 0.104 within 5%% and h != 0.104\n"
              "check: observed_order = 1 within 0.1 and observed_step_order = 2 within 0.1\n"
              "> cursor 2; point -1+2i; pin rk4; layer star on\n"
              "check: cursor_step = 2 and point_im = 2 = point_growth and pins = 1\n"
              "check: layer is star and layer is not bands and view is run or view is stability\n"
              "== Energy\n> problem oscillator; set steps 40\n"
              "check: drift(energy) = (1.25^40 - 1)/2 = largest_drift and value(x', 1) = -0.5\n"
              "== Facts\n> method gauss:2\n"
              "check: order = 4 and stage_order = 2 = stages and a_stable and not l_stable\n"
              "check: symplectic and real_interval = inf and structure is implicit and b[1] = 1/2\n"
              "> method bdf:2\n"
              "check: zero_stable and formula_steps = 2 and error_constant = -2/9\n"
              "check: beta[2]/alpha[2] = 2/3\nEND\n" VERIFY),
        0);
}

/* On three points the sine is an eigenvector, with λ = -64 sin²(π/8). */
TEST(grid_and_theory_quantities_have_their_values) {
    assert_status(
        with("== Heat\n> problem heat; set m 3; set t-end 1/16; set h 1/64; show norm; map on\n"
             "let: rate = 64*sin(pi/8)^2\nlet: rho = 1 - rate*h\nlet: grid = exp(-rate*h)\n"
             "check: dx = 1/4 = mesh_ratio and euler_limit = 1/32 = ssp_limit\n"
             "check: variation(0) = 2 = largest_variation and variation = 2*rho^4\n"
             "check: largest_l2_norm = sqrt(1/2) and l2_norm(1) = rho*sqrt(1/2)\n"
             "check: space_error = grid^4 - exp(-pi^2/16) and pde_error = exp(-pi^2/16) - rho^4\n"
             "check: normal and cond_P = 1 = largest_power = largest_flow and log_norm = -rate\n"
             "check: spectral_radius = rho and added_error(1) = (grid - rho)*sqrt(1/2)\n"
             "check: carried_error(2) = rho*added_error(1)\n"
             "check: error_bound(2) = (1 + grid)*added_error(1) and shown_plot is norm and map\n"
             "> method ssprk42; set norm l2; set refine diffusion\n"
             "check: ssp_limit = 3/32 and study_norm is l2 and refinement is diffusion\n"
             "== Matrix\n> problem non-normal\n"
             "check: not normal and cond_P = k + sqrt(k^2 + 1)\n"
             "check: log_norm = (sqrt(k^2 + 1) - 3)/2\n"
             "== Jumps\n> method dg:0; set h 0.04\n"
             "check: largest_jump = 1/2 and jump(3) = 1/8",
             VERIFY),
        0);
    static const char *const absent[] = {"dx", "mesh_ratio", "variation", "ssp_limit", "cond_P"};
    for (size_t i = 0; i < COUNT_OF(absent); i++) {
        char *lesson = string_printf("== P\n> problem logistic\n{%s}", absent[i]);
        assert_contains(with(lesson, VERIFY)->err, "has no value");
        free(lesson);
    }
}

TEST(progress_survives_damage_edits_and_a_second_instance) {
    const char *log = ".local/state/kutta/progress.log";
    const char *two = LIMIT "\n== Q\nask: ?\nanswer: 1\nwrong: 2 | No." TAIL "\n== End";
    char *line = string_printf(
        "kutta -c 'lesson a.lesson; answer 0.08' >out; printf '9\\tx\\n1\\tcut sh' >>%s;"
        "kutta -c 'lesson a.lesson; page 2; solution' >out;"
        "{ echo == New; cat a.lesson; } >b; mv b a.lesson; kutta lesson --progress a.lesson;"
        "kutta -c 'lesson a.lesson; page; page next; lesson a.lesson --progress;"
        "lesson a.lesson --restart; lesson a.lesson --progress'",
        log);
    const Output *output = with(two, line);
    free(line);
    assert_says(output->out, "at page 3, 1 of 2 solved, 1 shown == Q");
    assert_says(output->out, "read, 1 of 2 solved");
    assert_says(output->out, "at page 1, 0 of 2 solved");
    assert_string_equal(shell("turns=$(yes 'page 2; page 1;' | head -100 | tr -d '\\n');"
                              "for n in 1 3; do kutta -c \"lesson $n; $turns\" >out$n & done; wait;"
                              "grep -c '^1\t[a-z]*\t[^\t]*\tseen$' %s",
                              log)
                            ->out,
                        "402\n");
    assert_status(shell("unset HOME; kutta -c 'lesson 3; page next; lesson --progress'"), 0);
    assert_string_equal(shell("kutta lesson --verify 3 >out; kutta -c 'lesson 3 --present; "
                              "page next' >out; ls -A")
                            ->out,
                        "out\n");
}

TEST(questions_come_in_turn_with_their_working) {
    const char *lesson =
        "== P\nlock: all but set\nask: One?\nanswer: 2\nwork: First.\nwork: 1 + 1 = 2\nlet: n = 7\n"
        "predict: Two?\nanswer: n\nwrong: 6 | Low.\nask: Three {n}?\ngoal: h = 1 | no.\nsolution: "
        "set h 1";
    assert_status(with(lesson, VERIFY), 0);
    assert_contains(with(lesson, VERIFY " --strict")->err, "no worked solution");
    assert_string_equal(play(lesson, "solution next")->out, "1. First.\n");
    assert_says(play(lesson, "solution next; solution next")->out, "2. 1 + 1 = 2 Solution: 2.");
    assert_says(play(lesson, "answer 2; page next; answer 6")->out, "Three 7?");
    assert_says(play(lesson, "answer 2; page next; answer 6; set h 1; answer")->out,
                "You wrongly predicted: 6. Low.");
    static const char *const locked[] = {"run",  "step 1",     "next",         "view why",
                                         "undo", "verdict on", "answer 2; run"};
    for (size_t i = 0; i < COUNT_OF(locked); i++)
        assert_contains(play(lesson, locked[i])->err, "locked");
    assert_status(play(lesson, "set h 1; answer 2; page next; answer 7; run"), 0);
    assert_status(with(lesson, "kutta -c 'lesson a.lesson --present; run'"), 0);
}

TEST(a_test_is_passed_on_one_draw) {
    const char *test =
        "== P [test]\ndraw: n = 1..12\n{n}\nask: A?\nanswer: 1\nask: B?\nanswer: n/n";
    assert_contains(play(test, "answer 2; answer 1")->err, "one try");
    assert_says(play(test, "answer 1; page next; answer 2; lesson a.lesson --progress")->out,
                "0 of 2 solved");
    assert_says(play(test, "answer 2; page draw; answer 1+; answer 1; page next; answer 1; lesson "
                           "a.lesson --progress")
                    ->out,
                "done, 2 of 2 solved");
    assert_string_equal(with(test, "for i in 1 2 3; do kutta -c 'lesson a.lesson; page' | sed -n "
                                   "2p; done | sort -u | wc -l")
                            ->out,
                        "3\n");
}

TEST(help_is_remembered_and_missed_drills_come_first) {
    assert_says(play(LIMIT, "hint; page restore; answer 0.08; lesson a.lesson --progress")->out,
                "1 of 1 solved (1 with help)");
    assert_says(
        play(LIMIT, "solution; lesson a.lesson; answer 0.08; lesson a.lesson --progress")->out,
        "(1 with help)");
    assert_contains(shell("kutta -c review")->err, "nothing to review");
    const Output *output =
        shell("for n in 7b-one 7c-two; do printf \"== $n\\ndraw: n = 1..9\\nask: ?\\nanswer: 1\" "
              ">$n.lesson; done; export KUTTA_PATH=$PWD;"
              "kutta -c 'lesson 7b; answer 1; lesson 7c; answer 2; answer 1' >out; kutta -c "
              "'review; page next; page next' 2>&1 | grep -v '?'");
    assert_says(output->out, "== 7c-two == 7b-one");
}

TEST(progress_follows_an_exercise_that_has_moved) {
    assert_says(shell("mkdir kutta; printf '1\\told\\tA\\tsolved\\n1\\tnew\\tB\\tshown\\n' "
                      ">kutta/progress.log;"
                      "printf '== B\\nask: ?\\nanswer: 1\\nwas: old/A\\nask: ?\\nanswer: 1\\nwas: "
                      "B\\nask: ?\\nanswer: 1' >new.lesson;"
                      "XDG_STATE_HOME=$PWD KUTTA_PATH=$PWD kutta lesson --progress new")
                    ->out,
                "1 of 3 solved, 1 shown");
}

TEST(a_half_built_method_is_kept) {
    const char *lesson = "== P\nask: Build.\nfree: coefficients\ngoal: order = 2 | b is "
                         "{b[1]}.\nsolution: set a[1,1] 1/2\n== Q";
    assert_says(play(lesson, "set b[1] 7; page next; page back; answer")->out, "b is 7.");
    assert_says(play(lesson, "set b[1] 7; page next; page back; page restore; answer")->out,
                "b is 1.");
}

TEST(the_working_of_a_step_has_quantities) {
    assert_status(
        with("== Heun\n> problem oscillator; method heun; set h 1/2\n"
             "check: stage_time(1, 2) = 1/2 and stage_value(x, 1, 2) = 1 and stage_slope(x, 1, 2) "
             "= -1/2\n"
             "check: sum_slope = -1/4 and sum_value(x) = 7/8 and attempt_h(3) = 1/2\n"
             "== Newton\n> problem blow-up; set t-end 0.1; method backward-euler; set h 0.1\n"
             "check: newton_value(y, 1, 0) = 1 and newton_value(y, 1, 1) = 1 + 0.1/0.8 and "
             "newton_residual = 0.1\n"
             "== Adams\n> problem growth; method ab:2; set starter exact; set h 1/2\n"
             "check: past_time(2, 2) = 1/2 and past_slope(y, 2, 2) = exp(1/2)\n"
             "check: formula_value(y, 2) = 7/4*exp(1/2) - 1/4",
             VERIFY),
        0);
}

TEST(a_scene_comes_back_as_it_was) {
    const Output *output =
        shell("printf '> problem lorenz; pin rk4; table on\\n== Scene 2\\nHello' >a.lesson;"
              "kutta -c \"method rk4; set b[1] 1/5; ode y' = -q*y; q = 3; y(0) = 2; t = 0..2; set "
              "steps 7;"
              "scene a.lesson; run --json\" >before;"
              "kutta -c 'lesson a.lesson --page 2; run --json' | diff - before && "
              "printf 'check: pins = 0 and not table' >>a.lesson && " VERIFY);
    assert_status(output, 0);
    assert_says(shell("kutta -c 'scene new.lesson My title; lesson new.lesson; page'")->out,
                "== My title");
    output = shell("echo notes >notes; kutta -c 'scene notes'; cat notes");
    assert_string_equal(output->out, "notes\n");
    assert_contains(output->err, "notes:1:1:");
}

TEST(the_manual_names_every_quantity_and_command) {
    Error error;
    char *path = source_path("docs/lessons.md");
    char *manual = file_read_text(path, &error);
    Strings quantities = {0};
    quantity_add_names(&quantities, NULL);
    for (size_t i = 0; i < quantities.count; i++) {
        char *name = string_printf("`%s`", quantities.items[i]);
        assert_contains(manual, name);
        free(name);
    }
    strings_free(&quantities);
    for (size_t i = 0; command_at(&ALL_COMMANDS, i); i++) {
        char *name = string_printf("`%s`", command_at(&ALL_COMMANDS, i)->name);
        require(!command_at(&ALL_COMMANDS, i)->staging || contains(manual, name),
                "%s is not listed", name);
        free(name);
    }
    assert_status(shell("sed -n '/^name: Too/,/^why:/p' '%s' >a.lesson; " VERIFY, path), 0);
    free(manual);
    free(path);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_exercise_needs_only_its_answer),
        cmocka_unit_test(answers_may_be_in_latex),
        cmocka_unit_test(progress_is_kept_by_the_title_as_it_is_written),
        cmocka_unit_test(progress_in_no_lessons_has_its_heading),
        cmocka_unit_test(stray_latex_is_a_remark_and_no_fault),
        cmocka_unit_test(verifying_finds_each_kind_of_fault),
        cmocka_unit_test(a_file_that_is_no_lesson_is_refused_with_the_place),
        cmocka_unit_test(a_lesson_neither_writes_nor_reads_other_files),
        cmocka_unit_test(values_are_judged_on_the_mathematics),
        cmocka_unit_test(a_prediction_is_followed_by_its_commands),
        cmocka_unit_test(a_goal_holds_the_method_and_the_problem),
        cmocka_unit_test(moving_a_node_is_an_edit_and_a_solution_may_solve),
        cmocka_unit_test(a_page_is_exact_and_is_one_step_of_undo),
        cmocka_unit_test(quantities_have_their_values),
        cmocka_unit_test(grid_and_theory_quantities_have_their_values),
        cmocka_unit_test(progress_survives_damage_edits_and_a_second_instance),
        cmocka_unit_test(questions_come_in_turn_with_their_working),
        cmocka_unit_test(a_test_is_passed_on_one_draw),
        cmocka_unit_test(help_is_remembered_and_missed_drills_come_first),
        cmocka_unit_test(progress_follows_an_exercise_that_has_moved),
        cmocka_unit_test(a_half_built_method_is_kept),
        cmocka_unit_test(the_working_of_a_step_has_quantities),
        cmocka_unit_test(a_scene_comes_back_as_it_was),
        cmocka_unit_test(the_manual_names_every_quantity_and_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
