namespace CrankLib.Symbolic;

/// <summary>A product of numbered variables, as their exponents. Later variables count for more in the order.</summary>
internal readonly record struct Monomial : IComparable<Monomial>
{
    private readonly int[] _exponents;

    private Monomial(int[] exponents) =>
        _exponents = exponents is [.., 0] ? exponents[..(exponents.AsSpan().LastIndexOfAnyExcept(0) + 1)] : exponents;

    public static Monomial One { get; } = new([]);

    public int Length => _exponents.Length;

    public int this[int variable] => variable < _exponents.Length ? _exponents[variable] : 0;

    /// <summary>The variables in it, each with its exponent.</summary>
    public IEnumerable<(int Variable, int Exponent)> Powers => _exponents.Index().Where(pair => pair.Item > 0);

    public static Monomial operator *(Monomial a, Monomial b)
    {
        var product = new int[Math.Max(a.Length, b.Length)];
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = Limits.CheckExponent(a[i] + b[i]);
        }
        return new(product);
    }

    public Monomial? Over(Monomial divisor)
    {
        var quotient = new int[Math.Max(Length, divisor.Length)];
        for (var i = 0; i < quotient.Length; i++)
        {
            if ((quotient[i] = this[i] - divisor[i]) < 0)
            {
                return null;
            }
        }
        return new(quotient);
    }

    public Monomial With(int variable, int exponent)
    {
        var changed = new int[Math.Max(Length, variable + 1)];
        _exponents.CopyTo(changed, 0);
        changed[variable] = exponent;
        return new(changed);
    }

    public int CompareTo(Monomial other)
    {
        var i = Math.Max(Length, other.Length) - 1;
        while (i > 0 && this[i] == other[i])
        {
            i--;
        }
        return i < 0 ? 0 : this[i] - other[i];
    }

    public bool Equals(Monomial other) => _exponents.AsSpan().SequenceEqual(other._exponents);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var exponent in _exponents)
        {
            hash = unchecked(hash * 1_000_003 + exponent + 1);
        }
        return hash;
    }
}
