. "$(dirname "$0")/lib.bash"

# Saves the lesson as some editors do, by moving a new file over it.
save() { printf '%s\n' "$@" >new && mv new a.lesson; }
task=('ask: Raise h.' 'goal: h > 1 | h is {h}.' 'solution: set h 2')

save '== One' 'First.' '== Two' 'Old words.' "${task[@]}"
start 80x24 'lesson a.lesson --page 2'
see 'Old words'
enter 'set h 0.25'
see 'h is 0.25'

# The page has moved and has new words, and the work on it stays.
save '== Zero' 'New.' '== One' 'First.' '== Two' 'Now $\lambda^2$.' "${task[@]}"
see '3/3: Two' 'Now λ².' 'h is 0.25'

echo 'answer: 3' >>a.lesson
see 'a.lesson:8:7:' 'Now λ².'

# With a new title and a new set-up, the page of that number starts afresh.
save '== Zero' 'New.' '== One' 'First.' '== Three' '> set h 0.5' 'It is {h}.' "${task[@]}"
see '3/3: Three' 'It is 0.5.'
see_no 'a.lesson:8' 'h is 0.25'
save '== Only' 'Last.'
see '1/1: Only' 'Last.'
leave

# A later question stays too, and so does a method that was half built on another page.
build=('== Build' '> method heun' 'ask: Build.' 'free: coefficients' 'goal: b[1] = 0 | b is {b[1]}.'
    'solution: set b[1] 0')
save "${build[@]}" '== Sums' 'ask: One?' 'answer: 1' 'ask: Two?' 'answer: 2' 'work: 1 + 1 = 2'
start 80x24 'lesson a.lesson --restart'
enter 'set b[1] 0.125; page next; answer 1; page next'
see 'Two?'
save '== New' 'Words.' "${build[@]}" '== Sums' 'ask: One?' 'answer: 1' 'ask: Next?' 'answer: 2' 'work: 3 - 1 = 2'
see 'Next?'
keys H
see '3 - 1 = 2'
enter 'page back'
see '2/3: Build' 'Heun, edited'
leave

# A student's numbers stay theirs.
save '== Mine' 'draw: n = 1000..9999' 'Take {n}.'
taken=$("$KUTTA" -c 'lesson a.lesson --student s01; page' | grep -oE '[0-9]{4}')
start 80x24 'lesson a.lesson --student s01 --present'
see "Take $taken."
save '== Mine' '> set h 0.5' 'draw: n = 1000..9999' 'Keep {n}.'
see "Keep $taken."
leave
