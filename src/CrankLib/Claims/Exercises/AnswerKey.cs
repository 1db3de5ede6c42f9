using System.Buffers.Text;
using System.Text;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Claims;

/// <summary>How closely an answer must match. The names are stored in keys.</summary>
internal enum Demand
{
    Rounded,
    Exact,
    Count,
}

/// <summary>
/// An exercise's result, sealed so that it cannot be read off the checking cell. A teacher makes one with <c>For</c>,
/// and pastes its text into the exercise. It stops a glance, not a student who sets out to break it.
/// </summary>
public sealed class AnswerKey
{
    // The lines of a key's plain text, in order.
    private const int ResultLine = 0,
        UnitLine = 1,
        PositiveLine = 2,
        BelowOneLine = 3,
        WhereLine = 4,
        AcuteLine = 5,
        // Keys that ask for nothing more end before this line.
        DemandLine = 6;

    private readonly string[] _fields;

    /// <summary>The key with this text.</summary>
    public AnswerKey(string text)
    {
        byte[] bytes = Base64Url.IsValid(text) ? Base64Url.DecodeFromChars(text) : [];
        var plain = bytes is [var seed, .. var rest] ? Scrambled(rest, seed) : [];
        _fields = Encoding.UTF8.GetString(plain).Split('\n');
        if (_fields.Length is not (DemandLine or DemandLine + 1) || Checksum(plain) != bytes[0])
        {
            throw new CrankLibException(
                "This exercise's key is damaged. Undo the change to it, or copy the cell from a fresh notebook."
            );
        }
    }

    private AnswerKey(string[] fields) => _fields = fields;

    /// <summary>The unit of a number, or an empty string.</summary>
    internal string Unit => _fields[UnitLine];

    internal Expr Expected => Expr.Parse(_fields[ResultLine], Declared);

    internal Values Where =>
        new Values().With([
            .. Items(WhereLine)
                .Select(item => item.Split('='))
                .Select(sides => ((Symbol)Expr.Parse(sides[0], Declared), Expr.Parse(sides[1], Declared))),
        ]);

    internal Demand Demand =>
        Enum.TryParse<Demand>(_fields.ElementAtOrDefault(DemandLine), out var demand) ? demand : default;

    internal Symbol[] Acute => [.. Symbols(AcuteLine)];

    private Symbol[] Declared =>
        [
            .. Symbols(PositiveLine).Select(symbol => Symbol.Positive(symbol.Name, symbol.Subscript)),
            .. Symbols(BelowOneLine).Select(symbol => Symbol.PositiveBelowOne(symbol.Name, symbol.Subscript)),
        ];

    /// <summary>Seals a number. With a unit such as "kW", an answer in another unit is converted.</summary>
    public static AnswerKey For(double expected, string unit = "") =>
        double.IsFinite(expected) && (unit == "" || Numerics.Unit.Read(unit) is not null)
            ? new([Plain.Number(expected), unit, "", "", "", ""])
            : throw new CrankLibException(
                "A key needs a finite number, and a unit made of m, kg, s, N, J, W, Pa, rad and the like. "
                    + $"'{unit}' or the number is not."
            );

    /// <summary>Seals an angle.</summary>
    public static AnswerKey For(Angle expected) => For(expected.InDegrees, "°");

    /// <summary>Seals a pure number, such as a ratio. An answer with a unit is refused.</summary>
    public static AnswerKey ForRatio(double expected) => For(expected, "1");

    /// <summary>Seals a count. Only that whole number is accepted.</summary>
    public static AnswerKey ForCount(int expected) => ForRatio(expected).With(Demand.Count, expected);

    /// <summary>Seals a number that must be given exactly, and not rounded. The unit "1" makes it a pure number.</summary>
    public static AnswerKey ForExact(double expected, string unit = "") =>
        For(expected, unit).With(Demand.Exact, expected);

    /// <summary>Seals an angle that must be given exactly: 211° does not pass for 210°.</summary>
    public static AnswerKey ForExact(Angle expected) => ForExact(expected.InDegrees, "°");

    /// <summary>Seals an expression whose numbers must be given exactly: 3.14 does not pass for π.</summary>
    public static AnswerKey ForExact(Expr expected, Values? where = null, params Symbol[] acute) =>
        new([.. For(expected, where, acute)._fields, nameof(Demand.Exact)]);

    /// <summary>Seals an expression.</summary>
    /// <param name="expected">The result.</param>
    /// <param name="where">Other symbols that an answer may use, such as λ = l₁/l₂.</param>
    /// <param name="acute">Angles that stay within ±90°, so that an answer need be right only there.</param>
    public static AnswerKey For(Expr expected, Values? where = null, params Symbol[] acute)
    {
        where ??= [];
        var symbols = expected.Symbols.Union(where.Symbols).ToLookup(symbol => symbol.Domain);
        string[] fields =
        [
            expected.Simplify().ToString(),
            "",
            string.Join('\t', symbols[Domain.Positive]),
            string.Join('\t', symbols[Domain.PositiveBelowOne]),
            string.Join('\t', where.Select(pair => $"{pair.Symbol}={pair.Value}")),
            string.Join<Symbol>('\t', acute),
        ];
        return new(fields);
    }

    /// <summary>The text to give to the constructor.</summary>
    public override string ToString()
    {
        var plain = Encoding.UTF8.GetBytes(string.Join('\n', _fields));
        var seed = Checksum(plain);
        return Base64Url.EncodeToString([seed, .. Scrambled(plain, seed)]);
    }

    private static byte Checksum(byte[] bytes) =>
        bytes.Aggregate((byte)7, (sum, next) => unchecked((byte)(31 * sum + next)));

    // Its own inverse.
    private static byte[] Scrambled(byte[] bytes, byte seed) =>
        [.. bytes.Select((next, i) => unchecked((byte)(next ^ (seed + 101 * i + 7 * i * i))))];

    private AnswerKey With(Demand demand, double expected) =>
        new([Plain.Number(expected, 15), .. _fields[UnitLine..], demand.ToString()]);

    private string[] Items(int field) => _fields[field].Split('\t', StringSplitOptions.RemoveEmptyEntries);

    private IEnumerable<Symbol> Symbols(int field) => Items(field).Select(item => (Symbol)Expr.Parse(item));
}
