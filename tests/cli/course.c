#include "support/program.h"

TEST(the_course_is_sound) {
    const Output *output = shell("kutta lesson --verify --strict");
    assert_status(output, 0);
    assert_string_equal(output->err, "");
    assert_contains(output->out, "03-instability: ");
    assert_contains(shell("kutta list lessons | cut -d' ' -f1")->out, "tour\n");
    assert_contains(shell("kutta -c 'lesson 3; page'")->out, "== A solution that dies away");
    assert_string_equal(shell("kutta -c 'lesson 3' | grep -c ^==")->out, "1\n");
    assert_string_equal(shell("kutta -c 'lesson 3; page' | grep -c ^==")->out, "1\n");
    assert_contains(shell("kutta -c lesson")->out, "instability");
    assert_contains(shell("kutta lesson instabilty")->err, "did you mean instability");
}

/* The released program wrote this log, with the solution of each of its exercises shown. */
TEST(released_progress_counts_for_every_exercise) {
    const Output *output =
        shell("mkdir kutta; cp \"$DATA\"/released/course-progress.log kutta/progress.log;"
              "XDG_STATE_HOME=$PWD kutta lesson --progress | awk '$NF == \"shown\" { n += $(NF - "
              "1) } END { print n }'");
    assert_string_equal(output->out, "196\n");
}

TEST(released_names_open_the_same_lessons) {
    const Output *output = shell(
        "while read -r number names; do for name in $names; do kutta lesson --progress $name "
        "| grep -q \"^$number \" || echo $name; done; done <\"$DATA\"/released/lesson-names.txt");
    assert_status(output, 0);
    assert_string_equal(output->out, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_course_is_sound),
        cmocka_unit_test(released_names_open_the_same_lessons),
        cmocka_unit_test(released_progress_counts_for_every_exercise)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
