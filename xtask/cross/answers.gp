\\ Writes answers.txt, with nothing of ffroot's: gp -qf answers.gp < /dev/null > answers.txt

default(parisizemax, 10^9);
say(job, answer) = print(strjoin(apply(s -> Str(s), concat(job, [answer])), " | "));
digest(v) = my(h = 0); foreach(v, n, h = (h * 1000003 + n) % (2^61 - 1)); Str(#v, " ", h);
flat(v) = if(#v, concat(v), []);

\\ Sets the text F, the characteristic p and the generator z of the field that the jobs use.
field(text) =
{
  my(parts = strsplit(text, " mod "));
  F = text; p = eval(parts[1]); z = 'z;
  if(#parts == 1, z = ffgen(p), ispower(p, , &p); z = ffgen(Mod(1, p) * eval(parts[2])));
}
value(text) = eval(text) * z^0;
number(a) = subst((a * z^0).pol, variable(z.mod), p);
numbers(f) = apply(number, Vecrev(f));
zeros(f) =
{
  my(m = factor(f));
  flat(vecsort([[number(-polcoef(m[i, 1], 0) / pollead(m[i, 1])), m[i, 2]] | i <- [1..#m~], poldegree(m[i, 1]) == 1]));
}
nth_roots(n, a) =
{
  my(unity, r = 0);
  if(!ispower(a, n), return([]));
  r = sqrtn(a, n, &unity);
  Set(apply(number, powers(unity, gcd(n, p^z.f - 1) - 1, r)));
}

integer(e) = say(["integer", e], digest([eval(e)]));
expand(f) = say(["expand", F, f], digest(numbers(value(f))));
roots(n, a, job = "roots") = say([job, F, n, a], digest(nth_roots(eval(n), value(a))));
first_roots(n, count) = say(["first roots", F, n, count], digest([v[1] | v <- [nth_roots(n, a * z^0) | a <- [1..count]], #v]));
logarithm(b, a) = say(["log", F, b, a], digest([fflog(value(a), value(b), fforder(value(b)))]));
equation(f, job = "solve") = say([job, F, f], digest(zeros(value(f))));
factors(f) =
{
  my(m = factor(value(f)), v = vecsort([concat([[poldegree(m[i, 1])], Vecrev(numbers(m[i, 1])), [m[i, 2]]]) | i <- [1..#m~]]));
  say(["factor", F, f], digest(flat([concat(Vecrev(w[2..#w - 1]), [w[#w]]) | w <- v])));
}
curve(c) = ellinit(value(Str("[", c, "]")));
count(c) = say(["count", F, c], digest([ellcard(curve(c))]));
\\ Divides n times the first point whose x is z + 1, z^2 + 1, ... or in a prime field 2, 3, ...
divide(c, n) =
{
  my(E = curve(c), i = 1, abscissa = (i -> if(z.f > 1, z^i + 1, i + z^0)), Q, m, points = List());
  while(!#ellordinate(E, abscissa(i)), i++);
  Q = ellmul(E, [abscissa(i), vecsort(ellordinate(E, abscissa(i)), a -> number(a))[1]], n);
  m = ellxn(E, n);
  foreach(polrootsmod(m[1] - Q[1] * m[2]), u, foreach(ellordinate(E, u), v,
    if(ellmul(E, [u, v], n) == Q, listput(points, [number(u), number(v)]))));
  say(["divide", F, c, n, subst(Q[1].pol, variable(z.mod), 'z), subst(Q[2].pol, variable(z.mod), 'z)], digest(flat(Set(Vec(points)))));
}
\\ For a modulus whose roots are all simple.
lifted(m, f) =
{
  my(parts = factor(m), all = [Mod(0, 1)]);
  for(i = 1, #parts~, my([q, e] = parts[i, ]);
    all = flat([[chinese(a, Mod(truncate(r), q^e)) | a <- all] | r <- Vec(polrootspadic(f, q, e))]));
  digest(Set(lift(all)));
}
square(n, count) = say(["square", n, count], digest([lift(Mod(3, eval(n))^2^count) % 2^64]));
\\ A composite is a Proth number, whose residue is Euler's for the least prime that is no square.
prove(n) =
{
  my(N = eval(n), a = 3);
  if(isprime(N), return(say(["prove", n], digest([1]))));
  while(kronecker(a, N) != -1, a = nextprime(a + 1));
  say(["prove", n], digest([a, lift(Mod(a, N)^(N \ 2) + 1) % 2^64]));
}
search(k, last_k, last_n) =
  say(["search", k, last_k, last_n], digest(Set([N | N <- [j * 2^n + 1 | j <- [k..last_k]; n <- [1..last_n]], isprime(N)])));
limit(job) = say(job, "limit");

integer("(3^5000 - 2^4097) * (7^3001 + 1) - 100!");

\\ One field for each type that ff-dyn has, and for each length that has a carry-less kernel.
{
  foreach(["998244353", "2^31-1", "2^32-5", "2^64-2^32+1", "2^64-59", "2^224-2^96+1", "2^384-2^128-2^96+2^32-1", "2^521-1", "2^607-1"], f,
    field(f);
    roots("2", "12345678^2");
    expand("(x+3^15)^130*(x^2+5)^70");
    if(p < 2^256, roots("6", "11^6"); equation("(x^2-4)^2*(x^3-x-7)")));
  foreach(["2^8 mod z^8+z^4+z^3+z+1", "2^33 mod z^33+z^10+1", "2^64 mod z^64+z^4+z^3+z+1", "2^128 mod z^128+z^7+z^2+z+1",
      "2^163 mod z^163+z^7+z^6+z^3+1", "2^233 mod z^233+z^159+1", "2^283 mod z^283+z^12+z^7+z^5+1",
      "3^5 mod z^5+2*z+1", "(2^61-1)^2 mod z^2+1", "(2^127-1)^2 mod z^2+1", "(2^521-1)^2 mod z^2+1", "(2^89-1)^3 mod z^3-3"], f,
    field(f);
    roots("3", "(z^2+z+1)^3000");
    expand("(x+(z+1)^999)^31*(x^2+z*x+1)^23");
    if(p^z.f < 2^130, equation("(x+z)^2*(x^2+x+z^6+z^3)*(x^3+z*x+1)")));
}

field("998244353"); expand("(x^2+3*x+5)^2500"); equation("(x^64-1)*(x^40+x+1)"); first_roots(2, 70); logarithm("3", "5");
roots("2^32+2", "9^(2^5)"); roots("7", "2^7", "sze roots"); equation("x^3-7*x+6", "sze solve");
field("2^64-59"); expand("(x^2+3*x+5)^1000"); factors("(x^20+x+1)*(x^2+1)^2");
field("2^64-2^32+1"); roots("2^32-1", "2"); roots("257", "3^257"); logarithm("7", "2^40+1");
field("2^127-1"); first_roots(3, 20);
field("2"); factors("(x^300+x^7+1)*(x^2+x+1)^2");
field("3"); factors("x^40-x^7+x-1"); equation("(x^2-1)^9*(x^2+1)");
field("2^64 mod z^64+z^4+z^3+z+1"); expand("(x^3+z*x+z^40+1)^255*(x+z)^511"); factors("x^6+z*x+1");
field("2^33 mod z^33+z^10+1"); count("1,z,0,0,z+1"); divide("1,z,0,0,z+1", 2);
field("7^3 mod z^3+2"); divide("z,1", 3);
field("2^32+15"); count("2,3"); divide("2,3", 6);
\\ Large enough for Schoof's algorithm.
field("2^61-1"); count("2,3");
field("2^256-2^32-977"); divide("0,7", 2);

say(["solve modulo", "3^41*101^7*(2^32+15)^2", "x^3-x-6"], lifted(3^41 * 101^7 * (2^32 + 15)^2, 'x^3 - 'x - 6));
say(["roots modulo", "7^30*(2^61-1)", 3, 8], lifted(7^30 * (2^61 - 1), 'x^3 - 8));

\\ Each reduction of the transform, with both signs.
{
  foreach(["3*2^3000+1", "3*2^3000-1", "2^9689-1", "1195*2^20000+1", "2*3^4217+1", "2*5^3000-1",
      "1099511627777*2^6000+1", "123456788*5^3000-1", "(2^64-1)*2^5000+1", "(2^60-93)*2^5000-1",
      "1500!+1", "3*2^60000+1"], n, square(n, 40));
}
foreach(["3*2^534+1", "3*2^827-1", "3*2^801+1", "2*3^320+1", "2^64-59"], n, prove(n));
search(3, 9, 80);
search(2^32 - 3, 2^32 + 3, 50);

\\ Sizes that 32 bits would cut to small ones.
limit(["solve", "13", "x^(2^32+1)-2"]);
limit(["expand", "13", "(x^65536+1)^65536"]);
limit(["expand", "13", "(x^65536)^65536"]);
limit(["roots", "2^(2^32+8)", 2, 1]);
limit(["roots", "2^64-2^32+1", "2^32", 1]);
limit(["roots modulo", "2^66", 2, 0]);
limit(["integer", "3^(2^32+2)"]);
limit(["prove", "3*2^(2^32+5)+1"]);
