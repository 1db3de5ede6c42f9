namespace CrankLib.Files;

/// <summary>Which keys a mechanism file may use, given the format that it states.</summary>
internal sealed class FileFormat
{
    private static readonly (string Words, string What, string Cure)[] NotModelled =
    [
        (
            "gear gears gearing teeth ratio mesh rack belt belts chain pulley",
            "Gears and belts are",
            "Drive the shaft that carries the crank, at its own speed"
        ),
        (
            "cam cams follower profile rolls rolling",
            "Cams and rolling contact are",
            "A round cam is a crank to its centre, with a rod or a slot"
        ),
        (
            "cylinder cylinders actuator actuators hydraulic extends extension",
            "A cylinder drive is",
            "Drive a link that turns about the ground"
        ),
        ("drives drive2 motors inputs", "A second drive is", "Give one 'drive', and fix the other input to the ground"),
    ];

    // Null where the file states none, and may then use all keys.
    private readonly int? _stated;

    public FileFormat(JsonValue root)
    {
        _ = root.Entries("{\"points\": …, \"links\": …, \"drive\": …}");
        if (root["format"] is { } format)
        {
            _stated = format.Number() is 1 or 2
                ? (int)format.Number()
                : throw format.Error(
                    $"This is format {format.Text()}, and this version of CrankLib reads formats 1 and 2. "
                        + "Update CrankLib, or correct the number."
                );
        }
    }

    public bool IsFirst => _stated == 1;

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// The refusal of something that a word such as "gear" names; null if it names nothing of the kind.
    /// </summary>
    public static CrankLibException? Refusal(JsonValue where, string word)
    {
        var (_, what, cure) = Array.Find(NotModelled, entry =>
            entry.Words.Split(' ').Contains(word.Trim(), StringComparer.OrdinalIgnoreCase)
        );
        return what is null
            ? null
            : where.Error($"{what} not modelled: a mechanism has pins, straight guides and one turning drive. {cure}.");
    }

    /// <summary>
    /// Checks an object's keys: those of format 1, and those that format 2 adds. Each list is one text.
    /// </summary>
    public JsonValue Checked(JsonValue value, string first, string second = "")
    {
        string[] added = second.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] keys = [.. first.Split(' '), .. added];
        foreach (var member in value.Entries($"{{\"{keys[0]}\": …}}"))
        {
            if (Refusal(member, member.Key) is { } refusal)
            {
                throw refusal;
            }
            var isAdded = Array.Exists(added, member.HasKey);
            if (isAdded)
            {
                NeedSecond(member, $"The key '{member.Key}'");
            }
            if (member.IsNull && Array.Exists(keys, member.HasKey))
            {
                CheckNull(member, isAdded);
            }
        }
        return value.WithKeys(keys);
    }

    public void NeedSecond(JsonValue where, string what)
    {
        if (IsFirst)
        {
            throw where.Error($"{what} belongs to format 2, and the file says format 1. Write \"format\": 2.");
        }
    }

    // Files of format 1 have always been read with null as absent. A mass would then be lost without a word.
    private void CheckNull(JsonValue member, bool isAdded)
    {
        if (isAdded || _stated == 2 || member.HasKey("mass") || member.HasKey("inertia"))
        {
            throw member.Error($"'{member.Key}' is null. Give its value, or leave the key out.");
        }
        Warnings.Add(
            $"Line {member.Line}: '{member.Key}' is null, and is read as not given. "
                + "Give its value, or leave the key out."
        );
    }
}
