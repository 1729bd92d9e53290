. "$(dirname "$0")/lib.bash"

# Heun's method becomes the midpoint rule, and the order follows each edit.
start 80x24 '--method heun'
keys e
see 'a[2,1] = 1'
type_text 1/2
keys Enter
see '(order 1)' unsaved
keys Down 0 Right 1 Enter
see '(order 2)' 'b[2] = 1'
keys ']'
see '(order 0)' 21/20
keys '['
see '(order 2)'

# A bad cell keeps its text.
type_text 1/0
keys Enter
see 'division by zero' 'b[2] = 1/0' '(order 2)'
keys BSpace 2 Enter
see 'b[2] = 1/2' '(order 0)'
keys u
see '(order 2)'

keys a
see 'Added stage 3' 'a[3,1] = 0'
keys x E
see 'second row of weights'
keys c Up Up Up Right Right Left 1 Enter
see 'c is free'
keys u u u

# Quitting asks first, until the method is saved.
keys q
see 'unsaved edits'
keys n w
see 'save my-heun.tab'
keys Enter
see 'Saved the method'
keys w Enter
see 'Replace it?'
keys y q
see 'exit 0'

# It does not ask once the coefficients are back, whether by retyping or by undo.
while IFS='|' read -r method edits answer; do
    start 80x24 "--method $method"
    enter "$edits; view method; set h 0.0125"
    see 'h = 0.0125'
    keys q
    see "$answer"
    [ "$answer" = 'exit 0' ] || { keys y && see 'exit 0'; }
done <<'CASES'
rk4|set a[2,1] 1/3; set a[2,1] 0.5|exit 0
rk4|nudge b[1] up; nudge b[1] down; nudge b[2] down; nudge b[2] up|exit 0
rk4|set a[2,1] 1/3; undo|exit 0
gauss:2|set a[1,2] 0; set a[1,2] 1/4 - sqrt(3)/6|exit 0
ab:2|add step; remove step|exit 0
rk4|set b[1] 0.16666666666666666667|unsaved edits
heun|add embedded|unsaved edits
rk4|set b[1] 0; save spoilt.tab; set b[1] 1/6|unsaved edits
CASES

start 80x24 '--method dp87'
keys 3
see '▶' '▼'
for _ in {1..11}; do keys Down Right; done
see 'a[13,12]' '◀' '▲'
keys o
type_text my-h
keys Tab Enter
see 'edited (order 2)'
leave

# The facts scroll, and the conditions open on the first failure, which stays in sight.
start 80x24 '--method rk4'
keys 3
see '1 + z + z²/2 + z³/6 + z⁴/24' Solution Stability
keys Tab j
see_no '4, exactly' Solution
keys k
see '4, exactly'
keys NPage NPage
see Symplectic
keys Tab
see_match '▸FAILS +5 +\[•⁴\] +Σ bᵢcᵢ⁴ = 1/5 +5/24'
keys k
see 'Σ bᵢaᵢⱼaⱼₖcₖ = 1/24' '▸1 ' '▸1/6'
see_no '▸1/3'
keys NPage NPage NPage
see '26 of 37' 'Σ bᵢcᵢ⁴ = 1/5'
enter 'condition 1'
see '▸1/6 ▸1/3 ▸1/3 ▸1/6'
click 20 17
see '3 of 37'
keys BTab
see Facts

# Each offer waits for y, and lapses with Esc.
keys f
see 'no weights do better than order 4'
keys Escape Down Right ']' v
see '(order 1)' 'a₃₂ = 1/2 gives order 4' '→ 1/2'
keys Escape y
see 'no change is on offer' '(order 1)'
keys v
see 'y applies'
keys y
see '(order 4)'
keys Down Down ']' f
see '(order 0)' 'b₂ = 1/3'
keys y C
see '(order 4)' 'No fault found'
enter "load $DATA/typos/digit.tab"
keys C
see 'a[6,3] should be -3544/2565' 'a[6,3] = -3554/2565' '→ -3544/2565'
keys y
see 'a[6,3] = -3544/2565'
enter 'method bs23; panel embedded'
see 'Conditions on b̂'
see_match '▸FAILS +3 .*Σ b̂ᵢcᵢ² = 1/3 +3/8'

# Formulas and pairs.
enter 'method ab:2; panel facts'
see 'beta[1] = 3/2' 'ζ² - ζ' '5/12' 'Zero-stable, strongly' 'second barrier'
keys a f
see 'β₂ = 23/12'
keys y
see 'ab:2, edited (order 3)'
keys x
see '(order 0)'
keys Up End 0 Enter
see 'cannot be 0' 'alpha[2] = 0'
keys Escape
see 'alpha[2] = 1'
keys Home ']' F
see 'gives order 3'
keys y
see 'NOT zero-stable' 'first barrier'
printf 'alpha: -1 1\nbeta: 0 1 0\n' >uneven.tab
enter 'load uneven.tab'
see 'uneven.tab:2:' 'edited (order 3)'
keys '?' End
see 'Σ αⱼyⱼ'
see_no Butcher
keys Escape
enter 'method abm:2; panel predictor'
see "Predictor's conditions" 'M mode: PECE'
keys M
see 'M mode: P(EC)²' '{k = 2}'

# A node rebuilds a collocation method, by key and by mouse.
enter 'method collocation:1/4,1; panel plots'
see 'c[1] = 1/4' '(order 2)'
keys e ']'
see 'Collocation at 3/10, 1'
type_text 1/3
keys Enter
see '(order 3)' 5/12
keys 1 Enter
see 'Mend it' '(order 3)'
keys Escape
click 17 "$(screen | grep -n '^ c: 0 ' | cut -d: -f1)"
see 'Collocation at 1/2, 1'
if [ "$(terminal display -p '#{mouse_sgr_flag}')" = 1 ]; then
    type_text $'\033[<64;6;5M'
else
    terminal send-keys -H 1b 5b 4d 60 26 25
fi
see 'Collocation at 11/20, 1'
[ "$(terminal display -p '#{mouse_button_flag}')" = 1 ] || fail 'the terminal would report no drag'
drag "$(screen | grep -n '^ c: 0 ' | cut -d: -f1)" 18 16 14 12
see 'Collocation at 1/4, 1'
enter 'method theta:1/2'
see '{/} turn θ = 1/2'
leave

# With room, nothing is behind Tab.
start 160x48 '--method bdf:7'
keys 3
see Facts 'Order conditions' Solution Stability 'NOT zero-stable'
keys Tab k
see '8 of 10'

# Keys work while a long answer is sought, and it comes when it is ready.
enter "load $DATA/published/feagin10.tab"
enter analyze
see 'Origin:'
keys Escape
enter "load $DATA/published/feagin14.tab"
keys C Down
see 'a[3,1] = '
leave

# Beside a lesson a wide tableau keeps all its rows, and gives way only to the facts.
printf '== Wide\n> method rkf45; panel conditions; condition 2\nSix stages.\n' >wide.lesson
start 80x24 'lesson wide.lesson'
see '1932/2197' '-3544/2565' '25/216' 'holds  order 2'
keys j j
see 'order 3' '1/6'
enter 'panel facts'
see 'Embedded order' 'A-stable'
see_no '1932/2197'
keys e
see '1932/2197' '25/216'
leave

# Beside a lesson's task, Enter amends a cell only once the editor is active.
printf '== Task\n> method heun; view method\nask: Spoil it.\ngoal: order < 2 | the order is 2.\nsolution: set b[1] 1\n' >task.lesson
start 80x24 'lesson task.lesson'
keys Enter Tab
see 'A-stable'
see_no 'Editing'
keys e Enter
see 'Enter amend'
keys Escape
leave
