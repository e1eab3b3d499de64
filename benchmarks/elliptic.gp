\\ Elliptic expansions by Newton's iteration on PARI/GP's power series.
\\
\\ With z = exp(iM), put y = z^2 and t = e/z. Then w = i(E - M) is a power series in t whose
\\ coefficients are dense polynomials in y over Q, which is the form that PARI handles fastest.
\\ The term t^n y^j stands for e^n z^(2j - n).
t = varhigher("t");

\\ Kepler's equation is w = t (y X - 1/X)/2 with X = exp(w). Each step doubles the precision.
kepler(order) =
{
  my(w = 0, sizes = [order + 1], X, Y);
  while(sizes[1] > 2, sizes = concat(ceil(sizes[1] / 2), sizes));
  foreach(sizes, n,
    w = truncate(w) + O(t^n); X = exp(w); Y = 1 / X;
    w -= (w - t * (y * X - Y) / 2) / (1 - t * (y * X + Y) / 2));
  w;
}

\\ i(v - M) and r/a. Here b is beta/e.
centre_and_radius(order) =
{
  my(w = kepler(order), X = exp(w), Y = 1 / X, b = 1 / (1 + sqrt(1 - t^2 * y + O(t^(order + 1)))));
  [w + log((1 - t * b * Y) / (1 - t * y * b * X)), 1 - t * (y * X + Y) / 2];
}

\\ Print the best seconds of three runs, then twice the coefficient of e^order z^k in each series.
timed(work, order, k) =
{
  my(best = oo, start, found);
  for(run = 1, 3, start = getwalltime(); found = work(order); best = min(best, getwalltime() - start));
  print(best / 1000.);
  foreach(found, f, print(2 * polcoef(polcoef(f, order, t), (order + k) / 2, y)));
}

\\ (a/r)^3 exp(2iv) / z^2, by the same iteration.
tide(order) =
{
  my(X = exp(kepler(order)), Y = 1 / X, b = 1 / (1 + sqrt(1 - t^2 * y + O(t^(order + 1)))));
  [(X * (1 - t * b * Y) / (1 - t * y * b * X))^2 / (1 - t * (y * X + Y) / 2)^3];
}
