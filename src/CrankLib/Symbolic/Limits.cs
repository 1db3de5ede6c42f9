namespace CrankLib.Symbolic;

/// <summary>
/// What the algebra refuses, so that no input exhausts the stack, the memory or the reader's patience.
/// </summary>
internal static class Limits
{
    public const int Size = 100_000;
    public const int Depth = 200;
    public const int Terms = 2_000;
    public const int Exponent = 1_000;
    public const int Digits = 3_000;
    public const int TextLength = 1_000_000;
    public const int MatrixSide = 12;
    public const int SeriesOrder = 30;

    /// <summary>
    /// Operations on terms that one call may take. Counted, not timed, so that a result is the same on every machine.
    /// </summary>
    public const long Steps = 2_000_000;

    [ThreadStatic]
    private static long spent;

    [ThreadStatic]
    private static long? allowed;

    // It lasts for one outermost calculation, so that no result depends on what ran before it.
    [ThreadStatic]
    private static Dictionary<object, object?>? known;

    public static bool Exhausted => spent > allowed;

    public static CrankLibException Exceeded(FormattableString what) =>
        new(
            $"The expression is too large: {FormattableString.Invariant(what)}. "
                + "Name parts of it as new symbols, or put numbers in first."
        );

    public static void CheckBits(double bits)
    {
        if (bits > Digits * 3.33)
        {
            throw Exceeded($"a number in it has over {Digits:N0} digits");
        }
    }

    public static int CheckExponent(double exponent) =>
        Math.Abs(exponent) <= Exponent ? (int)exponent : throw Exceeded($"a power in it is above {Exponent:N0}");

    /// <summary>Runs a calculation on a budget, which also counts against that of its caller.</summary>
    public static T Within<T>(Func<T> calculation, long steps = Steps)
    {
        var (outer, outerKnown) = (allowed, known);
        allowed = Math.Min(outer ?? long.MaxValue, spent + steps);
        known ??= [];
        try
        {
            return calculation();
        }
        finally
        {
            (allowed, known) = (outer, outerKnown);
        }
    }

    /// <summary>Finds a result only once in a calculation. The key must name the question as well as its subject.</summary>
    public static T Once<T>(object key, Func<T> find) =>
        known is null ? find() : (T)(known.TryGetValue(key, out var found) ? found : known[key] = find())!;

    /// <summary>The same, for a result one can do without: null if it is too large or has no value.</summary>
    public static T? Attempt<T>(Func<T> calculation, long steps = Steps)
        where T : class?
    {
        try
        {
            return Exhausted ? null : Within(calculation, steps);
        }
        catch (CrankLibException)
        {
            return null;
        }
    }

    public static void Spend(long steps)
    {
        // Refused work is not charged in full: the caller may still have a cheaper way.
        if (spent + steps > allowed)
        {
            spent = Math.Max(spent, allowed.Value + 1);
            throw Exceeded($"working it out takes over {Steps:N0} steps");
        }
        spent += steps;
    }
}
