using System.Globalization;
using System.Numerics;

namespace CrankLib.Symbolic;

/// <summary>An exact fraction in lowest terms.</summary>
internal readonly record struct Rational
{
    private readonly BigInteger _denominatorLessOne;

    public Rational(BigInteger numerator, BigInteger denominator, bool isDecimal = false)
    {
        if (denominator.IsZero)
        {
            throw new CrankLibException("The expression divides by zero. Check its denominators.");
        }
        if (!denominator.IsOne)
        {
            var common = BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
            (numerator, denominator) = (numerator / common, denominator / common);
        }
        (Numerator, _denominatorLessOne, IsDecimal) = (numerator, denominator - 1, isDecimal && !denominator.IsOne);
        Limits.CheckBits(Bits);
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator => _denominatorLessOne + 1;

    /// <summary>It came from a number written with a point, and prints that way. Equality ignores this.</summary>
    public bool IsDecimal { get; }

    public int Sign => Numerator.Sign;

    public bool IsZero => Numerator.IsZero;

    public bool IsInteger => _denominatorLessOne.IsZero;

    public long Bits => Math.Max(Numerator.GetBitLength(), _denominatorLessOne.GetBitLength());

    public Rational Abs => Sign < 0 ? -this : this;

    public BigInteger Floor => (Sign < 0 ? Numerator - _denominatorLessOne : Numerator) / Denominator;

    public static implicit operator Rational(int value) => new(value, 1);

    public static implicit operator Rational(BigInteger value) => new(value, 1);

    public static Rational operator +(Rational a, Rational b) =>
        a.IsInteger && b.IsInteger
            ? a.Numerator + b.Numerator
            : new Rational(
                a.Numerator * b.Denominator + b.Numerator * a.Denominator,
                a.Denominator * b.Denominator,
                a.IsDecimal || b.IsDecimal
            );

    public static Rational operator -(Rational a) => new(-a.Numerator, a.Denominator, a.IsDecimal);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator, a.IsDecimal || b.IsDecimal);

    public static Rational operator /(Rational a, Rational b) =>
        new(a.Numerator * b.Denominator, a.Denominator * b.Numerator, a.IsDecimal || b.IsDecimal);

    /// <summary>The shortest decimal that names the double, so that 0.35 is 7/20.</summary>
    public static Rational From(double value) =>
        double.IsFinite(value)
            ? Parse(value.ToString("R", CultureInfo.InvariantCulture))
            : throw new CrankLibException(
                FormattableString.Invariant(
                    $"An expression holds only finite numbers, not {value}. Check the calculation that gave it."
                )
            );

    /// <summary>Reads digits with an optional sign, point and exponent.</summary>
    public static Rational Parse(string text)
    {
        var parts = text.Split('e', 'E');
        var point = parts[0].IndexOf('.');
        var exponent = parts.Length > 1 ? double.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        Limits.CheckBits(3 * (text.Length + Math.Abs(exponent)));
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        var shift = (int)exponent - (point < 0 ? 0 : parts[0].Length - point - 1);
        return new(
            digits * BigInteger.Pow(10, Math.Max(shift, 0)),
            BigInteger.Pow(10, Math.Max(-shift, 0)),
            isDecimal: true
        );
    }

    /// <summary>The largest fraction of which both are whole multiples.</summary>
    public static Rational Gcd(Rational a, Rational b) =>
        new(
            BigInteger.GreatestCommonDivisor(a.Numerator, b.Numerator),
            a.Denominator / BigInteger.GreatestCommonDivisor(a.Denominator, b.Denominator) * b.Denominator
        );

    public Rational Pow(int exponent)
    {
        if (exponent == 1)
        {
            return this;
        }
        Limits.CheckBits((Bits - 1.0) * Math.Abs(exponent));
        BigInteger top = BigInteger.Pow(Numerator, Math.Abs(exponent)),
            bottom = BigInteger.Pow(Denominator, Math.Abs(exponent));
        return exponent >= 0 ? new(top, bottom, IsDecimal) : new(bottom, top, IsDecimal);
    }

    /// <summary>The root of a fraction that is not negative, if the root is a fraction too.</summary>
    public Rational? Root(int degree) =>
        Root(Numerator, degree) is { } top && Root(Denominator, degree) is { } bottom
            ? new Rational(top, bottom, IsDecimal)
            : null;

    public double ToDouble()
    {
        if (Bits <= 53)
        {
            return (double)Numerator / (double)Denominator;
        }
        // Through text, because only parsing rounds correctly, and a double that came in must come out unchanged.
        var shift = 25 - (int)((Numerator.GetBitLength() - Denominator.GetBitLength()) * 0.30103);
        var digits =
            Numerator
            * BigInteger.Pow(10, Math.Max(shift, 0))
            / (Denominator * BigInteger.Pow(10, Math.Max(-shift, 0)));
        return double.Parse(FormattableString.Invariant($"{digits}e{-shift}"), CultureInfo.InvariantCulture);
    }

    /// <summary>The exact digits, if the number is whole, or was written as a decimal and still is one.</summary>
    public string? Digits()
    {
        if (IsInteger)
        {
            return Numerator.ToString(CultureInfo.InvariantCulture);
        }
        var places = (int)Denominator.GetBitLength();
        if (!IsDecimal || Bits > 1200 || !BigInteger.ModPow(10, places, Denominator).IsZero)
        {
            return null;
        }
        var digits = (Abs.Numerator * BigInteger.Pow(10, places) / Denominator)
            .ToString(CultureInfo.InvariantCulture)
            .PadLeft(places + 1, '0');
        return (Sign < 0 ? "-" : "") + digits.Insert(digits.Length - places, ".").TrimEnd('0');
    }

    public bool Equals(Rational other) =>
        Numerator == other.Numerator && _denominatorLessOne == other._denominatorLessOne;

    public override int GetHashCode() => HashCode.Combine(Numerator, _denominatorLessOne);

    public override string ToString() => Digits() ?? FormattableString.Invariant($"{Numerator}/{Denominator}");

    private static BigInteger? Root(BigInteger n, int degree)
    {
        if (n <= 1)
        {
            return n;
        }
        var root = BigInteger.One << (int)(n.GetBitLength() / degree + 1);
        while (((degree - 1) * root + n / BigInteger.Pow(root, degree - 1)) / degree is var next && next < root)
        {
            root = next;
        }
        return BigInteger.Pow(root, degree) == n ? root : null;
    }
}
