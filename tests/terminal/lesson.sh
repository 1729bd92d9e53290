. "$(dirname "$0")/lib.bash"

# From the opening screen to a lesson, with a goal, an answer and a choice.
start 80x24
see 'the course'
keys 6
see 'A tour of the keys' 'not begun'
enter 'lesson instability'
see 'Lesson 3, 1/12' 'Enter next'
keys C-n
see 'Predict:'
keys c
see 'Press + until'
keys +
see 'Not yet: 40 steps'
keys + + + + + +
see 'ends at 57.7'
keys C-n Enter
type_text '1 - h*k'
keys Enter
see 'Square k first'
keys h
see 'Hint 1 of 2'
keys Enter
type_text '-3/2'
keys Enter
see 'Right: -3/2' 'Enter next'
enter 'page 9'
see 'c) Stop decaying'
see_no 'DECAYS'
keys a
see 'work out the factor' 'a-c answer' 'h = 0.02'
keys Enter c
see 'k = 10' 'on the boundary' 'called stiff'

# Wandering off, and coming back.
keys l
see 'l lesson' '─ Stability' '─ Error'
see_no 'A faster decay'
keys l 3 e
type_text 'sinh(0)'
keys Enter Escape
see 'unsaved' 'A faster decay'
keys C-t
see '[1 Run]' 'k = 5' 'a-c answer'
keys q
see 'unsaved edits'
keys n
enter 'page close' # the question is open again, and locks undo
keys u
see 'edited'
leave

start 160x48 'lesson 3'
see 'Lesson 3, 9/12' 'Step size'
keys 6
see '3 of 10 solved'
keys R y
see 'Lesson 3, 1/12'
leave

# A long run keeps no key waiting, and the cursor still comes to its exact place.
printf '== Long\n> set steps 3e6; cursor t=0.5\nIt takes {steps:1} steps.\n== Endless\n> set steps 1e9\n{y}\n' >long.lesson
start 80x24 'lesson long.lesson'
see 'It takes 3e6 steps.'
see_match 't = 0.(4999|5000)'
keys C-n
see 'Setting this page up'
keys C-p
see 'It takes 3e6 steps.'
leave

# An Enter after a letter does not open the editor, and a solved goal may leave it.
start 80x24 'lesson 1 --page 7'
terminal send-keys c Enter
see 'Hard to believe' 'Ctrl-T restore'
see_no 'Editing'
enter 'lesson 9'
enter 'answer 1'
keys e Down Down
type_text '1923/2197'
keys Enter
see '[1 Run]' 'Ctrl-T restore'
leave

# Once there has been time to read the reply to a letter, Enter goes on.
printf '== One\nask: Which?\nright: This\nwrong: That | No.\n== Two\nThe end.\n' >choice.lesson
start 80x24 'lesson choice.lesson'
see 'a-b answer'
keys a
see 'Enter next'
sleep 1.1
keys Enter
see 'The end.'
leave

# Hiding the verdict hides the findings, but not why there is no run.
start 80x24
enter 'problem non-normal; show powers'
see 'logarithmic norm'
enter 'verdict off'
see 'Cost:'
see_no 'logarithmic norm'
enter 'problem growth; study one-step; verdict on'
see 'Theory says'
enter 'verdict off'
see 'Runs'
see_no 'Theory says'
enter 'view run; method ab:2; set starter exact; problem lorenz'
see 'CANNOT RUN'
leave

# Verifying goes on behind the screen.
start 80x24
enter 'lesson --verify long.lesson'
see 'Verifying'
keys 3
see '[3 Method]'
printf '== Slow\n> set steps 3e6\ncheck: steps = 1\n' >slow.lesson
enter 'lesson --verify slow.lesson'
see '1 with a fault' 'does not hold'
keys Escape
leave

# A cell that is left half typed keeps its text, and takes no keys in another view.
start 80x24 'lesson tour --page 1'
keys 3 e
type_text '1/7'
see '= 1/7' 'Esc leaves the cell'
click 3 1
keys C-n
see '[1 Run]' 'Lesson 1, 2/13'
keys 3
see '= 1/7'
keys Escape
leave

# The start of an alias counts for more than its middle: Heun is the explicit-trapezoidal.
start 80x24 'lesson 19 --page 11'
keys m
type_text trap
keys Enter
see 'Crank–Nicolson (order 2)' 'The error is 0.00012'
leave

# A prediction is locked, and a test hides the view. Enter goes on.
start 80x24 'lesson euler'
keys Enter
see 'Predict:' 'readouts are hidden'
keys Space
see 'locked until' 'Step 1 starts'
keys m
keys Enter 2 Enter
see 'Press Space twice'
keys Space Space
see 'You wrongly predicted: 2.'
enter 'page 10'
see 'view is hidden'
keys Enter 0 Enter
see 'one try' 'Enter try new numbers'
keys H
see '1. f(0'
keys Enter
see 'Enter answer'
leave

# Presenting.
start 100x30 'lesson demo --present'
see '1/11: A solution' 'Space next'
keys NPage
see 'H reveal'
see_no '57.7'
before=$(screen)
keys H
see 'It is 57.7' 'h = 0.1'
keys + 4 NPage
see '3/11: It explodes' '[1 Run]'
keys PPage
restored() { [ "$(screen)" = "$before" ]; }
await 'expected the scene as it was' restored

# The keys of a talk go through the slides, and through the moves of one that works a step.
keys Space
see '3/11: It explodes' '[1 Run]'
keys Left
await 'expected the scene before' restored
keys Right Enter
see '4/11: Why' '[2 Stages]' 'The weighted sum'
keys Left
see '4/11: Why' 'Stage 1 of 1'
keys Space Space
see '5/11'
leave

# Neither the bottom line nor the help offers a key that is locked.
start 200x60 'lesson homework --student s01 --page 5'
keys e
see 'nudge'
see_no 'fit b' 'best value' 'a/x'
keys Escape '?'
see 'nudge the cell' 'the next hint' 'are left out'
see_no 'offer the weights' 'add a stage' 'next line of the solution' 'draw new numbers'
keys Escape
leave

# Homework: the count of questions outlasts a long title, and leaving says what is not handed in.
printf '%s\n' 'assignment: yes' "== $(seq -s ' ' 40)" 'ask: Which?' 'right: One' 'wrong: Two' \
    '== Edit' '> method heun; view method' 'ask: Spoil it.' 'free: coefficients' 'goal: order < 2 | no.' \
    'solution: set b[1] 1' | sed '5a ask: And?\nanswer: 1' >hw.lesson
start 160x48 'lesson hw.lesson --student ann'
see '(1 of 2)' 'Press the letter'
keys b
see 'Your answer: b' 'Press a letter to change it'
keys 6 Enter q
see 'not handed in'
keys n 6 R
see 'Your answers stay'
keys n
enter 'page 2; set b[1] 1'
see '✓'
sed -i 's/Spoil it/Spoil it now/' hw.lesson # a goal that was met is met again
see 'Spoil it now' '✓'
see_no 'Changed'
enter 'hand-in hw.txt'
see 'Wrote hw.txt'
keys q
see 'exit 0'
start 80x24 'lesson hw.lesson --student anne'
see 'there are answers here for "ann"'
leave

# Nor one that the lesson has taken, though its fellow still works.
start 200x60 'lesson demo --present'
keys '?'
see 'Home/End'
see_no 'Left/Right' 'PgUp/PgDn'
keys Escape
leave

# A theme sets its own background, unless colour is not wanted.
has_white() { terminal capture-pane -pe | grep -qE $'\033\\[(48;5;231|47)m'; }
for term in xterm-256color xterm; do
    launch 80x24 "TERM=$term '$KUTTA' --theme light"
    await 'expected a white background' has_white
    enter 'theme dark'
    await 'expected no white background' eval '! has_white'
done
launch 80x24 "NO_COLOR=1 TERM=xterm-256color '$KUTTA' --theme light"
see '(order'
! has_white || fail 'NO_COLOR was ignored'
leave
