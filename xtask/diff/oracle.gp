\\ PARI's answers. A field is [p, q, z], with z = 0 for integers modulo p. Elements pass as numbers.

field(p, modulus) =
{
  if(#modulus, return([p, p^(#modulus - 1), ffgen(Mod(Polrev(modulus, 'z), p))]));
  \\ PARI's curves over F_2 and F_3 use its extension-field type.
  [p, p, if(p <= 3, ffgen(p, 'z), 0)];
}

element(F, a) = if(F[3] === 0, Mod(a, F[1]), subst(Pol(digits(a, F[1])), 'x, F[3]) + 0 * F[3]);
number(F, a) = if(F[3] === 0, lift(a + Mod(0, F[1])), subst((a + 0 * F[3]).pol, 'z, F[1]));
elements(F, v) = [element(F, a) | a <- v];
numbers(F, v) = [number(F, a) | a <- v];
power(F, a, n) = number(F, element(F, a)^n);
is_irreducible(p, modulus) = polisirreducible(Mod(Polrev(modulus), p));

\\ The primes of n that are cheap to find, and whether they are all.
some_primes(n) =
{
  my(found = if(n < 2^70, factor(n), factor(n, 2^17))[, 1]~, primes = select(ispseudoprime, found));
  [primes, #primes == #found];
}

\\ How many n-th roots a has, and the sorted list unless there are more than `most`.
nth_roots(F, a, n, most) =
{
  my(x = element(F, a), g = gcd(n, F[2] - 1), unity, root);
  if(x == 0, return([1, [0]]));
  if(x^((F[2] - 1) / g) != 1, return([0, []]));
  if(g > most, return([g, []]));
  \\ n is only known modulo q - 1 to the group, and PARI would factor all of it.
  root = sqrtn(x^bezout(n, F[2] - 1)[1], g, &unity);
  if(root^n != x, error("not a root"));
  [g, Set(numbers(F, powers(unity, g - 1, root)))];
}

\\ Whether a has order exactly n, whose primes are among `primes`.
has_order(F, a, n, primes) =
{
  my(x = element(F, a));
  x^n == 1 && ![r | r <- primes, n % r == 0 && x^(n / r) == 1];
}

is_nonresidue(F, a, r) = a && element(F, a)^((F[2] - 1) / r) != 1;
least_nonresidue(F, r) = for(a = 1, oo, if(is_nonresidue(F, a, r), return(a)));
least_generator(F, primes) = for(a = 1, oo, if(has_order(F, a, F[2] - 1, primes), return(a)));

\\ The coefficients of a product of [coefficients, exponent] pairs.
expand(F, factors) = numbers(F, Vecrev(vecprod([Polrev(elements(F, f[1]))^f[2] | f <- factors])));

\\ In characteristic 2, PARI 2.17's polrootsmod can return a wrong root where factormod is right.
roots_of(F, f) =
{
  if(poldegree(f) <= 0, return([]));
  if(F[1] > 2, return(polrootsmod(f)~));
  [-polcoef(g, 0) / polcoef(g, 1) | g <- factormod(f)[, 1]~, poldegree(g) == 1];
}

solve_polynomial(F, coefficients) =
{
  my(f = Polrev(elements(F, coefficients)));
  Set([[number(F, r), valuation(f, 'x - r)] | r <- roots_of(F, f)]);
}

\\ Each monic factor's coefficients and multiplicity.
factors_of(F, coefficients) =
{
  if(#coefficients == 1, return([]));
  my(parts = factormod(Polrev(elements(F, coefficients))));
  [[numbers(F, Vecrev(parts[i, 1] / pollead(parts[i, 1]))), parts[i, 2]] | i <- [1 .. #parts~]];
}

\\ The curve, or [] if it is singular.
curve(F, coefficients) = ellinit(elements(F, coefficients));
point(F, P) = if(#P, elements(F, P), [0]);
coordinates(F, P) = if(#P == 2, numbers(F, P), []);
is_on_curve(F, E, P) = ellisoncurve(E, point(F, P));

\\ m times the point over x with the given sign; [], which is infinity, if there is none over x.
multiple(F, E, x, sign, m) =
{
  my(X = element(F, x), ys = Set(numbers(F, ellordinate(E, X))));
  if(#ys, coordinates(F, ellmul(E, [X, element(F, ys[1 + sign % #ys])], m)), []);
}

\\ The sorted affine P with nP = Q, one prime of n at a time.
divide(F, E, Q, n) =
{
  my(found = [ellmul(E, point(F, Q), sign(n))], primes = factor(abs(n)), one = element(F, 1));
  for(i = 1, #primes~,
    my(l = primes[i, 1], map = ellxn(E, l) * one);
    for(step = 1, primes[i, 2],
      my(parts = List());
      foreach(found, R,
        if(#R == 1, listput(~parts, R));
        foreach(roots_of(F, if(#R == 1, map[2], map[1] - R[1] * map[2])), x,
          foreach(ellordinate(E, x), y, if(ellmul(E, [x, y], l) == R, listput(~parts, [x, y])))));
      found = Vec(parts)));
  Set([numbers(F, P) | P <- found, #P == 2]);
}

\\ The verdicts that the command line's contract allows for N.
verdicts(N) =
{
  if(!ispseudoprime(N), return(["composite"]));
  my(parts = factor(N - 1, 2^16), known = 1);
  for(i = 1, #parts~,
    \\ PARI also sees when the cofactor is a power, which the contract does not ask for.
    my(r = parts[i, 1], power = r^parts[i, 2]);
    if(r < 2^16 || (power < 2^64 && isprime(power)), known *= power));
  if(N < 2^64 || known^2 > N, ["prime"], ["prime", "probable-prime"]);
}

\\ The first prime among k * step + 1, (k + 1) * step + 1, ..., as its k.
next_multiplier(k, step) = while(!ispseudoprime(k * step + 1), k++); k;

\\ The first Carmichael number (6m + 1)(12m + 1)(18m + 1) with m = k * step, (k + 1) * step, ...
chernick(k, step) =
{
  while(!(ispseudoprime(6 * k * step + 1) && ispseudoprime(12 * k * step + 1) && ispseudoprime(18 * k * step + 1)), k++);
  prod(i = 1, 3, 6 * i * k * step + 1);
}

\\ The roots of f modulo p^k, a digit at a time, as classes [r, p^j].
root_classes(f, p, k) =
{
  my(shared = if(f == 0, k, valuation(f, p)), found = List());
  if(shared >= k, return([[0, 1]]));
  f /= p^shared;
  k -= shared;
  foreach(if(poldegree(lift(f * Mod(1, p))) > 0, lift(polrootsmod(f, p)), []), r,
    foreach(root_classes(lift(subst(f, 'x, r + p * 'x) * Mod(1, p^k)), p, k), class,
      listput(~found, [r + p * class[1], p * class[2]])));
  Vec(found);
}

\\ A modulus is a list of [p, k]. How many roots there are, and the list unless they exceed `most`.
congruence(M, coefficients, most) =
{
  my(classes = [root_classes(Polrev(coefficients), f[1], f[2]) | f <- M], all = [Mod(0, 1)]);
  my(count = prod(i = 1, #M, vecsum([M[i][1]^M[i][2] / class[2] | class <- classes[i]])));
  if(count == 0 || count > most, return([count, []]));
  for(i = 1, #M,
    my(q = M[i][1]^M[i][2]);
    my(part = concat([[Mod(c[1] + j * c[2], q) | j <- [0 .. q / c[2] - 1]] | c <- classes[i]]));
    all = concat([[chinese(r, s) | s <- part] | r <- all]));
  [count, Set(lift(all))];
}

\\ Below, -1 means that there is none.
least_primitive_root(primes, m) =
{
  my(group = znstar([m, factor_over(m, Set(concat(primes, 2)))]));
  if(#group.cyc > 1, return(-1));
  if(m <= 2, return(m - 1));
  my(size = [group.no, factor(group.no)]);
  for(g = 2, oo, if(gcd(g, m) == 1 && znorder(Mod(g, m), size) == group.no, return(g)));
}

factor_over(n, primes) = matreduce(Mat([primes~, [valuation(n, r) | r <- primes]~]));
order_modulo(M, a) = lcm([znorder(Mod(a, f[1]^f[2])) | f <- M]);

log_modulo(M, base, a) =
{
  my(all = Mod(0, 1));
  foreach(M, f,
    my(g = Mod(base, f[1]^f[2]), x = if(a % f[1], znlog(a, g), []));
    if(x === [] || g^x != a || (x - lift(all)) % gcd(all.mod, znorder(g)), return(-1));
    all = chinese(all, Mod(x, znorder(g))));
  lift(all);
}

\\ The order of an element of a field, if its primes are among `primes`.
order_of(F, a, primes) =
{
  my(fa = factor_over(F[2] - 1, primes), multiple = [factorback(fa), fa]);
  if(a == 1, 1, F[3] === 0, znorder(element(F, a), multiple), fforder(element(F, a), multiple));
}

log_of(F, base, a, primes) =
{
  my(n = order_of(F, base, primes), g = element(F, base), x = element(F, a));
  if(x^n != 1, -1, x == 1, 0, F[3] === 0, znlog(x, g, n) % n, fflog(x, g, n) % n);
}
