/* The drawn numbers come from a Python program, written from docs/homework.md. In
 * assignment.lesson: ab123 draws g = 469, then a = 526 and b = 3, then a = 954; "Zoë Müller" 392,
 * 305, 5 and 833; and 20260042 draws 170, 437, 2 and 207. */
#include "support/program.h"

#include <string.h>

#define COPY "cp \"$DATA\"/released/assignment.lesson hw.lesson; "
#define TAKE(id) "kutta -c 'lesson hw.lesson --student " id "; "
#define ALL_RIGHT                                                                                  \
    TAKE("ab123")                                                                                  \
    "answer 995; page next; answer b; page next; set h 1/318; page next; "                         \
    "answer -2; hand-in ab.txt' >log; "
#define HEADING "student,score,Sum #1,Sum #2,Goal #1,Goal #2,note\n"
#define FILE_OF(id) "printf '%%s\\n' 'kutta hand-in 1' 'student: " id "' "

TEST(an_id_draws_the_same_numbers_everywhere) {
    const Output *output =
        shell(COPY "for id in ab123 '\"AB 123\"' '\"Zoë Müller\"' 20260042; do kutta -c \"lesson "
                   "hw.lesson --student $id --page 1; page; page 2\" | grep -o '[0-9][0-9, "
                   "and]*\\.' | xargs; done");
    assert_string_equal(output->out, "469, 526 and 3. 954.\n469, 526 and 3. 954.\n"
                                     "392, 305 and 5. 833.\n170, 437 and 2. 207.\n");
    assert_says(shell(COPY TAKE("ab123") "page draw'")->err, "come from your ID");
    assert_says(shell(COPY "kutta lesson hw.lesson")->err, "--student");
    assert_status(shell(COPY "kutta lesson hw.lesson --student ' '"), 2);
}

TEST(an_assignment_keeps_its_solutions) {
    const Output *output = shell(
        COPY "printf '%%s\\n' solution 'solution next' 'page next' 'answer a' 'answer b' | kutta "
             "lesson hw.lesson --student ab123 --lines 2>&1; kutta -c 'lesson hw.lesson --present; "
             "solution'");
    assert_status(output, 2);
    assert_says(output->out, "Your answer: a. You may change it. It is judged when it is marked. "
                             "Your answer: b. You may change it.");
    assert_false(contains(output->out, "995"));
    assert_false(contains(output->out, "It may be 3"));
}

TEST(marking_judges_again_with_each_students_numbers) {
    const Output *output = shell(COPY ALL_RIGHT "sed s/ab123/20260042/ ab.txt >copied.txt; " TAKE(
        "\"Zoë Müller\"") "answer -87; page next; answer a; page next; set h 0.002; hand-in "
                          "zoe.txt' >log; "
                          "kutta mark hw.lesson ab.txt zoe.txt copied.txt --csv");
    assert_status(output, 0);
    assert_contains(output->out, HEADING "ab123,1,1,1,1,1,\nZoë Müller,0,0,0,0,0,\n20260042,");
    assert_contains(
        output->out,
        "answered for g = 469, a = 526, b = 3, but this ID draws g = 170, a = 437, b = 2");
    assert_contains(output->out,
                    "\n20260042,0.5,0,1,0,1,"); /* b is common, and so is -2 at the solution */
    assert_says(output->err, "In 1.1, 1 student gave -87: That is the difference.");
    assert_says(output->err, "In 1.2, 1 student chose a) Never");
    assert_says(output->err, "In 2.1, 1 student did not reach growth > 1");
}

TEST(answers_outlast_a_sitting_and_a_right_one_stays) {
    const Output *output =
        shell(COPY "sit() { kutta -c \"lesson hw.lesson --student $1; $2\"; }; "
                   "sit ab123 'answer 995; page 2; set h 1/318; page next; answer -2' >log; "
                   "sit AB123 'page restore; set h 0.001; page next; answer 7'; "
                   "sit AB123 'page 1; hand-in ab.txt'; kutta mark hw.lesson ab.txt --csv");
    assert_says(output->err, "solved already");
    assert_says(output->out, "✓ Right: 995.");
    assert_contains(output->out, "AB123,0.75,1,0,1,1,\n");
}

/* The factor is 1 - 954h: -2 at the h that met the goal first, and -5 at the other. */
TEST(a_question_starts_from_the_set_up_that_will_be_marked) {
    const Output *output = shell(COPY TAKE(
        "ab123 --page 2") "set h 1/318; page restore; set h 1/159; page next; answer -5'");
    assert_says(output->out, "-5 is not right");
    output = shell(COPY TAKE("ab123 --page 2") "set h 0.001; page restore; hand-in a.txt; save "
                                               "now.kutta' >log; grep 'set h' a.txt now.kutta");
    assert_string_equal(output->out, "a.txt:> set h 0.001\nnow.kutta:set h 0.0001\n");
}

#define SIT "sit() { kutta -c \"lesson $1 --student ab123; $2\"; }; "
#define ANSWERS_IN                                                                                 \
    SIT "answers_in() { sit $1 'hand-in all --force' >log; grep ^answer: all | xargs; }; "

TEST(answers_follow_a_lesson_that_is_moved_or_mended) {
    const Output *output =
        shell(COPY ALL_RIGHT ANSWERS_IN
              "mkdir new; mv hw.lesson new/b.lesson; sit new/b.lesson 'hand-in b.txt' >log; "
              "cmp ab.txt b.txt; sed 's/What is a/Find a/; s/^answer: factor/& within 1%%/' "
              "new/b.lesson >c.lesson; answers_in c.lesson; "
              "sit c.lesson 'page 1; page next; answer a' >log; answers_in new/b.lesson; "
              "grep -c '^# kept' all");
    assert_string_equal(output->out, "answer: b answer: -2 answer: 995\n"
                                     "answer: 995 answer: a answer: -2\n0\n");
}

TEST(answers_to_different_lessons_stay_apart) {
    const Output *output = shell(
        ANSWERS_IN
        "write() { printf '%%s\\n' \"$2\" '== One' \"Add $3.\" \"ask: $3?\" \"answer: $3\" >$1; }; "
        "write ./a 'name: A' 1+1; sit ./a 'answer 2' >log; "
        "write ./b 'name: B' 1+1; answers_in ./b; "
        "write ./c 'name: A' 1+2; answers_in ./c; "
        "mv a old; write ./a '' 1+3; answers_in ./a; sit ./a 'answer 4' >log; "
        "mv a new; answers_in ./old; answers_in ./new; "
        "kutta -c 'lesson ./old --student cd456; hand-in cd' >log; grep -c ^answer cd");
    assert_string_equal(output->out, "\n\n\nanswer: 2\nanswer: 4\n0\n");
}

#define CHANGED "the question has changed since it was answered\n"

/* Each edit is made after all was answered rightly. The same row must come of the file that was
 * handed in before it, and of one that the student hands in with the new lesson. */
TEST(an_edited_lesson_is_never_marked_wrongly_in_silence) {
    const char *const cases[][2] = {
        {"s/^wrong: Never/wrong: Always\\n&/", "1,1,1,1,1,\n"},
        {"/^wrong: Never/{h;d;}; /^right/G", "1,1,1,1,1,\n"},
        {"s/^The numbers are /The  numbers\\nare /; s/It may be 3/No/", "1,1,1,1,1,\n"},
        {"s/^answer: a + g/answer: a + g + 1/", "0.75,0,1,1,1,\n"},
        {"s/^ask: What is a + g/ask: And 995?\\nanswer: 995\\n&/",
         "0.8,0,1,1,1,1,the lesson has changed: it had 4 exercises for this student\n"},
        {"/^ask: What is a/,/^work/d", "1,1,1,1,"},
        {"s/Sometimes/Often/", "0.75,1,,1,1,exercise 1.2: " CHANGED},
        {"s/^right.*/wrong: Sometimes\\nright: If it is 3 or 5/",
         "0.75,1,0,1,1,exercise 1.2: " CHANGED},
        {"s/b odd/b even/", "1,1,1,1,1,exercise 1.2: " CHANGED},
        {"s/y(0) = 1/y(0) = 2/", "0.75,1,1,0,1,\"exercises 2.1, 2.2: the question has"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const Output *output = shell(
            COPY ALL_RIGHT SIT "sed -i '%s' hw.lesson; sit hw.lesson 'page 1; hand-in b' >log;"
                               "for f in ab.txt b; do kutta mark hw.lesson $f --csv; done",
            cases[i][0]);
        char row[200];
        snprintf(row, sizeof row, "note\nab123,%s", cases[i][1]);
        assert_contains(output->out, row);
        if (!contains(row, "it had")) /* the later file is of the lesson as it is */
            assert_contains(strstr(output->out, row) + 1, row);
    }
}

#define LESSON(lines) "printf '%%s\\n' 'assignment: yes' '== P' " lines " >hw.lesson; "
#define MARK_AFTER(edit) "hand-in a' >log; " edit "; kutta mark hw.lesson a --csv | tail -n 1"

TEST(a_question_is_known_by_all_that_poses_it) {
    assert_string_equal(
        shell(LESSON("'let: j = 2' 'let: k1 = 2*j' 'ask: Halve {k₁}.' 'answer: j'")
                  TAKE("s") "answer 2; " MARK_AFTER("sed -i 's/j = 2/j = 3/' hw.lesson"))
            ->out,
        "s,0,0,exercise 1: " CHANGED);
    assert_string_equal(shell("echo \"y' = 1; y(0) = 0; t = 0..1\" >tank.ode; " LESSON(
                                  "'> problem tank' 'ask: Where does y end?' 'answer: y'")
                                  TAKE("s") "answer 1; " MARK_AFTER("sed -i 's/= 1/= 2/' tank.ode"))
                            ->out,
                        "s,0,0,exercise 1: " CHANGED);
    assert_contains(
        shell(LESSON("'ask: 1?' 'answer: 1' 'ask: Twice it?' 'answer: 2' 'ask: 3?' 'answer: 3' "
                     "'ask: Twice it?' 'answer: 6'")
                  TAKE("s") "answer 1; page next; answer 2; page next; answer 3; page next; answer "
                            "6; " MARK_AFTER("sed -i 's/^== P/&\\nask: 5?\\nanswer: 5\\nask: Twice "
                                             "it?\\nanswer: 10/' "
                                             "hw.lesson"))
            ->out,
        ",0,0,1,1,1,1,the lesson has changed");
}

/* Two lessons that differ only in what is right give the same files. */
TEST(no_file_tells_what_is_right) {
    const Output *output = shell(
        LESSON("'let: x = 1' 'ask: Which?' 'right: A' 'wrong: B' 'ask: How many?' 'answer: x' "
               "'ask: Set h.' 'goal: h = 1 | no.' 'solution: set h 1'") SIT
        "try() { sit hw.lesson 'answer a; page next; answer 7; page next; set h 0.5; hand-in a' "
        ">log; "
        "cat a .local/state/kutta/answers-*; rm -r a .local; }; try >1; "
        "sed -i 's/right: A/wrong: A/; s/wrong: B/right: B/; s/ 1/ 2/; s/: x$/: 2x/' hw.lesson; "
        "try >2; cmp 1 2; grep -c '^# fingerprint' 1");
    assert_string_equal(output->out, "6\n");
}

TEST(a_letter_that_is_changed_by_hand_counts) {
    const Output *output = shell(
        COPY ALL_RIGHT "sed 's/^answer: b/answer: a/' ab.txt >1; kutta mark hw.lesson 1 --csv");
    assert_string_equal(output->out, HEADING "ab123,0.75,1,0,1,1,\n");
}

TEST(a_student_is_told_what_has_changed) {
    const Output *output = shell(
        COPY ALL_RIGHT SIT
        "sed -i 's/^wrong: Never/wrong: Always\\n&/; s/y(0) = 1/y(0) = 2/' hw.lesson; "
        "echo 'set h 0.01; page 1; page next; hand-in b' | kutta lesson hw.lesson --student ab123 "
        "--lines; "
        "kutta lesson hw.lesson --progress; "
        "sit hw.lesson 'page 1; page next; answer c; page 2; page restore; set h 1/318; page next; "
        "hand-in b' >log; kutta mark hw.lesson b --csv");
    assert_says(output->out,
                "Your answer: c. You may change it. It is judged when it is marked. Changed:");
    assert_says(output->out, "Ctrl-T drops your old set-up.");
    assert_says(output->out, "4 of 4 questions answered, but 3 changed since; see pages 1, 2.");
    assert_contains(output->out, "1 of 4 solved\n"); /* and none "more answered" */
    assert_contains(output->out, "ab123,1,1,1,1,1,\n");
}

TEST(each_version_of_a_question_keeps_its_own_answer) {
    const Output *output =
        shell(LESSON("'ask: 1+1?' 'answer: 2'") ANSWERS_IN
              "sed -i '1i name: A' hw.lesson; sed 's/1+1/1+2/; s/: 2/: 3/' hw.lesson >b.lesson; "
              "sit hw.lesson 'answer 2' >log; sit b.lesson 'answer 3' >log; answers_in hw.lesson; "
              "answers_in b.lesson");
    assert_string_equal(output->out, "answer: 2\nanswer: 3\n");
}

TEST(a_new_id_is_told_of_the_answers_under_another) {
    const Output *output = shell(COPY ALL_RIGHT TAKE("ab132") "page'");
    assert_says(output->err, "\"ab132\" starts afresh, but there are answers here for \"ab123\"");
    assert_string_equal(shell(COPY ALL_RIGHT "kutta -c 'lesson homework --student x; page'")->err,
                        "");
}

TEST(progress_takes_an_id) {
    const Output *output = shell(
        COPY TAKE("ab123") "answer 995' >log; kutta lesson hw.lesson --progress --student ab123");
    assert_status(output, 0);
    assert_says(output->err, "ab123 has 1 of 4 questions answered; see pages 1, 2.");
    assert_says(shell(COPY "kutta lesson hw.lesson --progress --page 2")->err,
                "--progress does not go with --page");
}

TEST(a_students_files_are_found_in_folders_and_compared) {
    const Output *output = shell(COPY "mkdir -p in/1 in/2; " TAKE(
        "ab123") "answer 9; hand-in in/1/a' >log; " ALL_RIGHT
                 "mv ab.txt in/2/a; kutta mark hw.lesson in --csv");
    assert_contains(output->out,
                    "ab123,0,0,0,0,0,\"also handed in in/2/a, with 4 answers (4 new or "
                    "different) against the marked file's 1\"\n");
    output = shell(COPY ALL_RIGHT "sed '/^#/d' ab.txt >old; kutta mark hw.lesson old ab.txt");
    assert_says(output->out, "also handed in ab.txt, with the same answers");
}

TEST(a_mistake_is_counted_across_variants_and_shown_in_numbers) {
    const Output *output = shell(COPY TAKE("ab123") "answer 57; hand-in a' >log; " TAKE(
        "20260042") "answer 267; hand-in b' >log; kutta mark hw.lesson a b");
    assert_says(output->out,
                "In 1.1, 2 students erred like ab123, who gave 57: That is the difference.");
}

TEST(a_score_is_rounded_half_up) {
    assert_says(
        shell(LESSON("") "for i in $(seq 8); do printf 'ask: %%s?\\nanswer: 1\\n' $i; done "
                         ">>hw.lesson; " TAKE(
                             "s") "answer 1; hand-in a' >log; kutta mark hw.lesson a | xargs")
            ->out,
        "s 0.13 1 -");
}

TEST(kept_answers_with_no_fingerprint_are_found_by_their_names) {
    const Output *output = shell(
        COPY
        "mkdir -p .local/state/kutta; "
        "cp \"$DATA\"/released/hand-in.txt .local/state/kutta/answers-0.txt; " SIT
        "sit hw.lesson 'hand-in ab.txt' >log; kutta mark hw.lesson ab.txt --csv; "
        "sed s/Sums/Other/ hw.lesson >b.lesson; sit b.lesson 'hand-in b.txt'; grep -c == b.txt");
    assert_string_equal(output->out, HEADING "ab123,1,1,1,1,1,\n0\n");
}

TEST(coming_back_writes_no_answer_again) {
    const Output *output =
        shell(COPY ALL_RIGHT SIT
              "cd .local/state/kutta; touch -t 200001010000 answers-* then; "
              "grep -v seen$ progress.log >events; "
              "sit ~/hw.lesson 'page 1; page next; page next; page next' >~/log; "
              "find answers-* -newer then; grep -v seen$ progress.log | diff - events");
    assert_status(output, 0);
    assert_string_equal(output->out, "");
}

TEST(progress_counts_a_choice_and_does_not_judge_it) {
    for (const char *letter = "ab"; *letter; letter++) {
        const Output *output = shell(
            COPY SIT "sit hw.lesson 'answer 995; page next; answer %c; page next; set h 1/318; "
                     "page next; answer -2' >log; kutta lesson --progress hw.lesson; "
                     "kutta lesson --progress hw.lesson --csv",
            *letter);
        assert_says(output->out, "done, 3 of 4 solved, 1 more answered");
        assert_contains(output->out, ",Sums,done,2,2,4,3,0,0,1\n");
    }
}

#define MAIL                                                                                       \
    "mail() { printf 'Dear Dr Ng,\\n\\nkutta hand-in is below.\\n'; cat; printf '\\n-- "           \
    "\\nAl\\n=====\\n'; }; "

TEST(a_hand_in_is_found_within_a_mail) {
    const char *const forms[] = {
        "cat ab.txt", "sed 's/^/> /' ab.txt", "sed 's/^/>>/' ab.txt", "sed 's/^/  /; G' ab.txt",
        "sed 's/995/1/; s/^/> /' ab.txt; cat ab.txt; sed 's/^/> /' ab.txt"};
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        assert_string_equal(
            shell(COPY ALL_RIGHT MAIL "{ %s; } | mail >m; kutta mark hw.lesson m --csv", forms[i])
                ->out,
            HEADING "ab123,1,1,1,1,1,\n");
    const Output *output = shell(
        COPY ALL_RIGHT MAIL
        "head -n 8 ab.txt | mail >1; cat ab.txt ab.txt | mail >2; sed 's/^== Goal #2/end\\n&/' "
        "ab.txt | mail >3; sed 's/^answer: b/b/' ab.txt | mail >4; kutta mark hw.lesson 1 2 3 4 "
        "--csv; mail <ab.txt >m; " TAKE("ab123") "hand-in m'");
    assert_contains(output->out, "1 is not marked: the file is cut short");
    assert_contains(output->out, "a second hand-in starts here");
    assert_contains(output->out, "the answers go on after");
    assert_contains(output->out, "4 is not marked: line 16: expected one");
    assert_says(output->err, "--force");
    output = shell(COPY ALL_RIGHT
                   "printf 'From: Al\\nContent-Transfer-Encoding: quoted-printable\\n\\n' >m; "
                   "sed s/=/=3D/g ab.txt >>m; kutta mark hw.lesson m");
    assert_says(output->out, "m is not marked: the mail is encoded");
}

TEST(an_empty_answer_does_not_stop_the_keeping) {
    const Output *output = shell(COPY TAKE("ab123") "answer; page 2; set h 1/318' >log; " TAKE(
        "ab123") "hand-in ab.txt' >log; sed 's/^end/== Sum #2\\nanswer:\\nend/' ab.txt >blank.txt; "
                 "kutta mark hw.lesson blank.txt --csv");
    assert_contains(output->out, "ab123,0.25,0,0,1,0,\n");
    output = shell(COPY ALL_RIGHT
                   "for f in .local/state/kutta/answers-*; do echo spoilt >$f; done; " TAKE(
                       "ab123") "answer 1'");
    assert_says(output->err, "your answers are not being saved");
}

#define NAMED                                                                                      \
    "printf '%%s\\n' 'name: The $\\theta$ rule' 'assignment: yes' '== One' 'draw: a = 2..9' "      \
    "'let: y1 = 3*a' 'ask: What is y1?' 'answer: y1' >hw.lesson; "

TEST(an_assignment_keeps_its_computed_names) {
    const Output *output = shell(NAMED TAKE("ab123") "answer y1; answer 3*a'");
    assert_says(output->out, "\"y1\" has no value here. ✓ Right: 3*a.");
}

TEST(a_hand_in_names_its_lesson_as_the_file_does) {
    const Output *output = shell(
        NAMED TAKE("ab123") "answer 3*a; hand-in a' >log; cat a; sed 's/^lesson.*/lesson: The θ "
                            "rule/; s/ab123/cd456/' a >b; kutta mark hw.lesson a b --csv");
    assert_contains(output->out, "lesson: The $\\theta$ rule\n");
    assert_contains(output->out, "ab123,1,1,\ncd456,1,1,\n");
}

TEST(a_long_id_leaves_the_table_whole) {
    const Output *output = shell(COPY ALL_RIGHT "sed s/ab123/$(seq -s x 50)/ ab.txt >b; kutta mark "
                                                "hw.lesson ab.txt b | grep '^ab123' | xargs");
    assert_string_equal(output->out, "ab123 1.00 1 1 1 1\n");
}

TEST(answers_from_another_window_are_handed_in) {
    const Output *output = shell(
        COPY
        "mkfifo keys; kutta lesson hw.lesson --student ab123 --lines <keys | { exec 3>keys; read "
        "-r opened; " TAKE("ab123") "answer 995' >log; echo hand-in ab.txt >&3; exec 3>&-; cat "
                                    ">log; }; kutta mark hw.lesson ab.txt --csv");
    assert_contains(output->out, "ab123,0.25,1,0,0,0,\n");
}

TEST(a_solution_that_was_shown_cannot_be_handed_in) {
    const Output *output =
        shell("grep -v assignment \"$DATA\"/released/assignment.lesson >hw.lesson; " TAKE(
            "ab123") "solution' >log; " TAKE("ab123") "answer 995; hand-in ab.txt' >log; kutta "
                                                      "mark hw.lesson ab.txt --csv");
    assert_contains(output->out, "ab123,0,0,0,0,0,exercise 1.1: the solution was shown\n");
}

TEST(handing_in_replaces_only_an_outdated_file) {
    assert_status(shell(COPY ALL_RIGHT TAKE("ab123") "hand-in ab.txt'"), 0);
    assert_says(shell(COPY TAKE("ab123") "hand-in hw.lesson'")->err, "--force");
    assert_says(shell(COPY ALL_RIGHT "rm -r .local; " TAKE("ab123") "hand-in ab.txt'")->err,
                "--force");
    assert_says(shell("kutta -c 'lesson 3; hand-in a.txt'")->err, "--student ID");
}

TEST(a_bad_file_is_a_row_and_the_rest_are_marked) {
    const Output *output =
        shell(COPY ALL_RIGHT
              "mkdir in; head -n 8 ab.txt >in/1; sed '1s/1/2/' ab.txt >in/2; mkfifo in/3; "
              "sed s/Sums/Other/ ab.txt >in/4; sed 's/$/\\r/' ab.txt >in/5; "
              "sed s/ab123/AB123/ ab.txt >in/6; sed 's/h 0.*/h {3\\/a}/' ab.txt >in/7; " FILE_OF(
                  "=1+2, \"x\"") "end >in/8; kutta mark hw.lesson in --csv");
    assert_status(output, 0);
    assert_contains(output->out, "ab123,,,,,,in/1 is not marked: the file is cut short\n");
    assert_contains(output->out, "in/2 is not marked: line 1: its format is 2");
    assert_contains(output->out, "in/3 is not marked: this is no ordinary file\n");
    assert_contains(output->out, "in/4 is not marked: it answers another lesson");
    assert_contains(output->out,
                    "\nab123,1,1,1,1,1,\"also handed in in/6, with the same answers\"\n");
    assert_contains(output->out, "\nAB123,,,,,,\"in/6 is not marked: it is a duplicate");
    assert_contains(output->out, "a set-up holds no braces\n");
    assert_contains(output->out, "\n\"'=1+2, \"\"x\"\"\",0,0,0,0,0,\n");
    assert_status(shell(COPY "kutta mark hw.lesson hw.lesson"), 1);
}

TEST(a_set_up_can_write_nothing_and_takes_bounded_time) {
    const Output *output =
        shell(COPY FILE_OF("ab123") "'== Goal #1' '> save out.kutta' end >a; " FILE_OF(
            "20260042") "'== Sum #1' 'answer: 607' '== Goal #1' \"> ode y' = -207*y; y(0) = 1; t = "
                        "0..1\" '> method gauss:16' '> set h 1e-8' '> cursor 99000000' end >b; "
                        "kutta mark hw.lesson a --csv --seconds 3600; kutta mark hw.lesson b --csv "
                        "--seconds 1; ls");
    assert_contains(output->out, "may not give the command \"\"save\"\"");
    assert_contains(output->out, "exercise 2.1: not judged within 1 s");
    /* The first page keeps its marks, unless this machine is too slow for that page too. */
    assert_true(contains(output->out, "20260042,0.25,1,0,,,") ||
                contains(output->out, "exercise 1.2: not judged within 1 s"));
    assert_false(contains(output->out, "out.kutta"));
}

TEST(verifying_finds_the_one_bad_variant) {
    const char *lesson =
        "printf '%s\\n' 'assignment: yes' '== Rare' 'draw: a = 1..9' 'draw: b = 1..9' "
        "'check: a*b != 49' >rare.lesson; ";
    const Output *output = shell("%s kutta lesson --verify rare.lesson", lesson);
    assert_status(output, 1);
    assert_contains(output->err, "(a = 7, b = 7)");
    assert_says(shell("%s sed -i /check/d rare.lesson; echo 'draw: c = 1..4' >>rare.lesson; "
                      "kutta lesson --verify rare.lesson",
                      lesson)
                    ->out,
                "page 1: 250 variants were tried, and there are more");
}

TEST(the_released_hand_in_is_marked) {
    assert_string_equal(
        shell("cd \"$DATA\"/released; kutta mark assignment.lesson hand-in.txt --csv")->out,
        HEADING "ab123,1,1,1,1,1,\n");
    assert_string_equal(shell(COPY
                              "sed -i 's/^wrong: Never/wrong: Always\\n&/' hw.lesson; kutta mark "
                              "hw.lesson \"$DATA\"/released/hand-in-fingerprints.txt --csv")
                            ->out,
                        HEADING "ab123,1,1,1,1,1,\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_id_draws_the_same_numbers_everywhere),
        cmocka_unit_test(an_assignment_keeps_its_solutions),
        cmocka_unit_test(marking_judges_again_with_each_students_numbers),
        cmocka_unit_test(answers_outlast_a_sitting_and_a_right_one_stays),
        cmocka_unit_test(a_question_starts_from_the_set_up_that_will_be_marked),
        cmocka_unit_test(answers_follow_a_lesson_that_is_moved_or_mended),
        cmocka_unit_test(answers_to_different_lessons_stay_apart),
        cmocka_unit_test(an_edited_lesson_is_never_marked_wrongly_in_silence),
        cmocka_unit_test(a_question_is_known_by_all_that_poses_it),
        cmocka_unit_test(no_file_tells_what_is_right),
        cmocka_unit_test(a_letter_that_is_changed_by_hand_counts),
        cmocka_unit_test(a_student_is_told_what_has_changed),
        cmocka_unit_test(each_version_of_a_question_keeps_its_own_answer),
        cmocka_unit_test(a_new_id_is_told_of_the_answers_under_another),
        cmocka_unit_test(progress_takes_an_id),
        cmocka_unit_test(a_students_files_are_found_in_folders_and_compared),
        cmocka_unit_test(a_mistake_is_counted_across_variants_and_shown_in_numbers),
        cmocka_unit_test(a_score_is_rounded_half_up),
        cmocka_unit_test(kept_answers_with_no_fingerprint_are_found_by_their_names),
        cmocka_unit_test(coming_back_writes_no_answer_again),
        cmocka_unit_test(progress_counts_a_choice_and_does_not_judge_it),
        cmocka_unit_test(a_hand_in_is_found_within_a_mail),
        cmocka_unit_test(an_empty_answer_does_not_stop_the_keeping),
        cmocka_unit_test(an_assignment_keeps_its_computed_names),
        cmocka_unit_test(a_hand_in_names_its_lesson_as_the_file_does),
        cmocka_unit_test(a_long_id_leaves_the_table_whole),
        cmocka_unit_test(answers_from_another_window_are_handed_in),
        cmocka_unit_test(a_solution_that_was_shown_cannot_be_handed_in),
        cmocka_unit_test(handing_in_replaces_only_an_outdated_file),
        cmocka_unit_test(a_bad_file_is_a_row_and_the_rest_are_marked),
        cmocka_unit_test(a_set_up_can_write_nothing_and_takes_bounded_time),
        cmocka_unit_test(verifying_finds_the_one_bad_variant),
        cmocka_unit_test(the_released_hand_in_is_marked)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
