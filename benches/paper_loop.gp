\\ The paper's loop modulo its first prime, written plainly: the baseline of the benchmark.
\\ Run with `gp -q benches/paper_loop.gp`. Prints the CPU seconds that one tuple takes.
\\ The paper tests (2*A + 1)^4 tuples, with A between 41 and 54; this box is smaller.

m = 3; p = 41; A = 12;

\\ Units of the pair field, as polynomials in b = y_i + y_j; the golden ratio is left out.
bnf = bnfinit(x^10 + 11*m*x^5 - m^2, 1);
golden = bnfisunit(bnf, (x^5/m + 8)/5);
omitted = [h | h <- [1..5], abs(golden[h]) == 1][1];
units = [lift(bnf.fu[h]) | h <- [1..5], h != omitted];

\\ The residues of the five-term identity, divided by its last term.
y = vector(5, j, sqrtn(Mod(m, p), 5) * znprimroot(p)^((p - 1)/5 * j));
s = vector(4, c, (y[c] - y[c+1]) / (y[1] - y[5]));
e = matrix(4, 4, h, c, subst(units[h], x, y[c] + y[c+1]) / subst(units[h], x, y[1] + y[5]));

\\ Their powers are tabulated as small integers, so the loop only multiplies and adds.
s = lift(s);
n = 2*A + 1;
[E2, E3, E4, E5] = vector(4, h, matrix(4, n, c, a, lift(e[h,c]^(a - A - 1))));

survivors = 0;
start = getabstime();
{
for(a2 = 1, n, for(a3 = 1, n, for(a4 = 1, n, for(a5 = 1, n,
  if(sum(c = 1, 4, s[c] * E2[c,a2] * E3[c,a3] * E4[c,a4] * E5[c,a5]) % p == 1, survivors++)))));
}
seconds = (getabstime() - start) / 1000;

tuples = n^4;
if(abs(survivors * p / tuples - 1) > 1/5, error("about one tuple in p should survive"));
printf("%.12f\n", seconds / tuples);
quit;
