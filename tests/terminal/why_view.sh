. "$(dirname "$0")/lib.bash"

start 80x24 '--method heun'
keys 7
see '6 Lessons [7 Why]' '{k = 5}' 'The true solution' 'line 1 of'
see_no 'chain rule'
keys Space
see 'y″ = f_t + f_y y′'
keys b
see_no 'chain rule'
keys n Space Space Space
see 'Δ₂ = h k₁' '▸2'

# The lines follow an edit, and the last stays in sight when they become more.
enter 'set a[2,1] 2/3'
see 'Δ₂ = 2/3·h k₁'
keys End
enter 'method rk4'
see 'line 23 of 23' predicted
keys Home t n Space Space
see 'γ = 2·1 = 2'
keys Right
see '[stability]' 'line 1 of'
keys Left Left
see '[modified]'

# A part of which nothing is in sight leaves no heading behind.
enter 'method euler; problem oscillator; reveal all'
see 'What that does' 'M draws'
see_no 'For this problem'
keys M
see '[1 Run]' 'Dashed'

# What would hold up the keys is left to :derive.
enter 'method rk4; problem heat; set m 20000; why taylor; trees off; reveal all'
see 'would hold up the keys'
enter 'set m 2000'
enter derive
see 'Esc close'
keys End
see 'the rounding of the initial value'
keys Escape
leave

# In a talk the slide keys go through the lines first.
cat >"$HOME/talk.lesson" <<'END'
name: A derivation

== Heun
> method heun
> why taylor
> reveal 8

The second stage.

== After

The end.
END
start 80x24 "lesson $HOME/talk.lesson --present"
see 'Expand k₂' 'The second stage.'
keys Space
see 'Add up the slopes' 'The second stage.'
keys Left
see 'line 8 of'
keys End Space
see 'The end.'
leave

# Above a lesson's text, both tableaus of a pair are whole.
printf '%s\n' 'name: Pair' '== Verlet' '> method verlet; problem oscillator; why stability' 'One.' '' 'Two.' '' 'Three.' >"$HOME/pair.lesson"
start 80x24 "lesson $HOME/pair.lesson"
see 'k₁   k₂      c*  │ k*₁  k*₂' 'Three.'
see_no '▶'
leave
