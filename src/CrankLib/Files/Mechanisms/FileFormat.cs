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
            "A cylinder other than the drive is",
            "Make it the drive, as in \"drive\": {\"cylinder\": [\"C\", \"B\"], \"speed\": 0.05}"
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
            _stated = format.Number() is 1 or 2 or 3
                ? (int)format.Number()
                : throw format.Error(
                    $"This is format {format.Text()}, and this version of CrankLib reads formats 1 to 3. "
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
            : where.Error($"{what} not modelled: a mechanism has pins, straight guides and one drive. {cure}.");
    }

    /// <summary>
    /// Checks an object's keys: those of format 1, and those that formats 2 and 3 add. Each list is one text.
    /// </summary>
    public JsonValue Checked(JsonValue value, params string[] byFormat)
    {
        var lists = Array.ConvertAll(byFormat, list => list.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        foreach (var member in value.Entries($"{{\"{lists[0][0]}\": …}}"))
        {
            var format = 1 + Array.FindIndex(lists, keys => Array.Exists(keys, member.HasKey));
            if (format == 0 && Refusal(member, member.Key) is { } refusal)
            {
                throw refusal;
            }
            Need(format, member, $"The key '{member.Key}'");
            if (member.IsNull && format > 0)
            {
                CheckNull(member, isAdded: format > 1);
            }
        }
        return value.WithKeys([.. lists.SelectMany(keys => keys)]);
    }

    public void Need(int format, JsonValue where, string what)
    {
        if (_stated < format)
        {
            throw where.Error(
                $"{what} belongs to format {format}, and the file says format {_stated}. Write \"format\": {format}."
            );
        }
    }

    // Files of format 1 have always been read with null as absent. A mass would then be lost without a word.
    private void CheckNull(JsonValue member, bool isAdded)
    {
        if (isAdded || _stated > 1 || member.HasKey("mass") || member.HasKey("inertia"))
        {
            throw member.Error($"'{member.Key}' is null. Give its value, or leave the key out.");
        }
        Warnings.Add(
            $"Line {member.Line}: '{member.Key}' is null, and is read as not given. "
                + "Give its value, or leave the key out."
        );
    }
}
