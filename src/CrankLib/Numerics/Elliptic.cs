namespace CrankLib.Numerics;

/// <summary>
/// Jacobi's elliptic functions and the integrals of the first kind, for real arguments.
/// All take the modulus k, not the parameter m = k², and are even in it.
/// </summary>
public static class Elliptic
{
    /// <summary>sn u = sin am u.</summary>
    public static double Sn(double u, double k) => Jacobi(u, k).Sn;

    /// <summary>cn u = cos am u.</summary>
    public static double Cn(double u, double k) => Jacobi(u, k).Cn;

    /// <summary>dn u, the derivative of am u. It changes sign only if |k| &gt; 1.</summary>
    public static double Dn(double u, double k) => Jacobi(u, k).Dn;

    /// <summary>sn u / cn u.</summary>
    public static double Sc(double u, double k) =>
        Jacobi(u, k) is var (sn, cn, _) && double.IsFinite(sn / cn)
            ? sn / cn
            : throw Outside($"sc({u}, {k}) is too large for a double. Use a smaller argument");

    /// <summary>dn u / cn u.</summary>
    public static double Dc(double u, double k) => Jacobi(u, k) is var (_, cn, dn) && cn != dn ? dn / cn : 1;

    /// <summary>
    /// The amplitude in radians, continuous over any number of periods. For |k| &gt; 1 it swings to and fro.
    /// </summary>
    public static double Am(double u, double k)
    {
        var (sn, cn, _) = Jacobi(u, k);
        var angle = Math.Atan2(sn, cn);
        // am u stays within a quarter turn of its mean growth, which settles the number of whole turns.
        return Math.Abs(k) >= 1 ? angle : angle + Math.Tau * Math.Round((Math.PI / 2 * u / K(k) - angle) / Math.Tau);
    }

    /// <summary>sn, cn and dn together, for the cost of one.</summary>
    public static (double Sn, double Cn, double Dn) Jacobi(double u, double k)
    {
        k = Math.Abs(k);
        if (!(Math.Abs(u) * Math.Max(k, 1) <= 1e15))
        {
            const string Why = "beyond which rounding leaves no correct digit";
            throw Outside(
                $"Jacobi's functions need finite numbers with |u| and |ku| up to 1e15, {Why}, not u = {u} and k = {k}"
            );
        }
        if (k == 1)
        {
            return (Math.Tanh(u), 1 / Math.Cosh(u), 1 / Math.Cosh(u));
        }
        if (k < 1)
        {
            return Landen(u, Complement(k));
        }
        var (sn, cn, dn) = Landen(k * u, Math.Sqrt((k - 1) / k * ((k + 1) / k)));
        return (sn / k, dn, cn);
    }

    /// <summary>The complete integral K = F(π/2, k), a quarter of the period of sn. It needs |k| &lt; 1.</summary>
    public static double K(double k)
    {
        if (!(Math.Abs(k) < 1))
        {
            throw Outside($"K(k) is finite and real only for a modulus between -1 and 1, not k = {k}");
        }
        var (a, b) = (1.0, Complement(k));
        while (a - b > 1e-9 * a)
        {
            (a, b) = ((a + b) / 2, Math.Sqrt(a * b));
        }
        return Math.PI / (a + b);
    }

    /// <summary>
    /// The incomplete integral of dφ / √(1 − k² sin² φ) from 0 to an amplitude in radians, continuous over any number
    /// of turns.
    /// </summary>
    public static double F(double amplitude, double k)
    {
        k = Math.Abs(k);
        if (!double.IsFinite(amplitude) || !double.IsFinite(k))
        {
            throw Outside($"F(φ, k) needs a finite amplitude and modulus, not φ = {amplitude} and k = {k}");
        }
        var (sin, cos) = Math.SinCos(amplitude);
        var delta = cos * cos + (1 - k) * sin * ((1 + k) * sin);
        if (k >= 1 && (Math.Abs(amplitude) >= Math.PI / 2 || delta < -1e-15))
        {
            var end = FormattableString.Invariant($"|φ| = {Math.Asin(1 / k):G6} rad, where k sin φ reaches 1");
            throw Outside($"For k = {k}, F(φ, k) is finite and real only up to {end}; φ = {amplitude} is out of range");
        }
        var folded = cos < 0 ? -sin : sin;
        var halfTurns = Math.Round((amplitude - Math.Asin(folded)) / Math.PI);
        return folded * CarlsonF(cos * cos, Math.Max(delta, 0), 1) + (halfTurns == 0 ? 0 : 2 * halfTurns * K(k));
    }

    /// <summary>The incomplete integral up to an angle.</summary>
    public static double F(Angle amplitude, double k) => F(amplitude.InRadians, k);

    private static double Complement(double k) => Math.Sqrt((1 - k) * (1 + k));

    // Descends by arithmetic-geometric means to a circular function, then climbs back with cn/sn and dn.
    // Every step adds positive numbers only, so nothing cancels as k nears 1.
    private static (double Sn, double Cn, double Dn) Landen(double u, double complement)
    {
        if (Math.Abs(u) < 1e-9)
        {
            return (u, 1, 1);
        }
        Span<(double A, double B)> means = stackalloc (double, double)[16];
        var last = 0;
        means[0] = (1, complement);
        while (means[last] is var (a, b) && a - b > 1e-9 * a)
        {
            means[++last] = ((a + b) / 2, Math.Sqrt(a * b));
        }
        var mean = (means[last].A + means[last].B) / 2;
        var (sin, cos) = Math.SinCos(mean * u);
        double cs = mean * cos / sin,
            dn = 1;
        for (var i = last; i >= 0; i--)
        {
            var (a, b) = means[i];
            var square = cs * cs / ((a + b) / 2);
            (cs, dn) = (cs * dn, (b + square) / (a + square));
        }
        var sn = Math.CopySign(1 / double.Hypot(1, cs), sin);
        return (sn, cs * sn, dn);
    }

    // Carlson's symmetric integral: duplication draws the arguments together, and a short series finishes.
    private static double CarlsonF(double x, double y, double z)
    {
        while (true)
        {
            var mean = (x + y + z) / 3;
            double dx = 1 - x / mean,
                dy = 1 - y / mean,
                dz = -dx - dy;
            if (Math.Abs(dx) + Math.Abs(dy) < 1e-3)
            {
                double e2 = dx * dy - dz * dz,
                    e3 = dx * dy * dz;
                return (1 - e2 / 10 + e3 / 14 + e2 * e2 / 24 - 3 * e2 * e3 / 44) / Math.Sqrt(mean);
            }
            var shift = Math.Sqrt(x * y) + Math.Sqrt(y * z) + Math.Sqrt(z * x);
            (x, y, z) = ((x + shift) / 4, (y + shift) / 4, (z + shift) / 4);
        }
    }

    private static CrankLibException Outside(FormattableString message) =>
        new(FormattableString.Invariant(message) + ".");
}
