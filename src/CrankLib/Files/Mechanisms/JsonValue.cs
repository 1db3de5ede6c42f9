using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>A JSON value that knows its line and keeps repeated keys, which the framework's own trees do not.</summary>
internal sealed partial class JsonValue
{
    private readonly JsonTokenType _kind;
    private readonly string _text = "";

    private JsonValue(ref Utf8JsonReader reader, string key, string label, Func<long, int> lineAt, int line)
    {
        (Key, Label, Line, _kind) = (key, label, line, reader.TokenType);
        if (IsObject || IsList)
        {
            while (reader.Read() && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
            {
                var childKey = Children.Count.ToString(CultureInfo.InvariantCulture);
                var childLabel = label;
                var childLine = lineAt(reader.TokenStartIndex);
                if (IsObject)
                {
                    childKey = ReadString(ref reader, childLine);
                    childLabel = $"'{childKey}'";
                    reader.Read();
                }
                Children.Add(new JsonValue(ref reader, childKey, childLabel, lineAt, childLine));
            }
        }
        else
        {
            _text = IsText ? ReadString(ref reader, line) : Encoding.UTF8.GetString(reader.ValueSpan);
        }
    }

    public string Key { get; }

    public int Line { get; }

    public bool IsText => _kind == JsonTokenType.String;

    public bool IsList => _kind == JsonTokenType.StartArray;

    public bool IsNull => _kind == JsonTokenType.Null;

    private bool IsObject => _kind == JsonTokenType.StartObject;

    public string Label { get; }

    private List<JsonValue> Children { get; } = [];

    /// <summary>The value under a key in any letter case; null if it is absent or null.</summary>
    public JsonValue? this[string key] =>
        Children.Find(child => child.HasKey(key)) is { IsNull: false } found ? found : null;

    public static JsonValue Parse(string text)
    {
        var lines = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var bytes = Encoding.UTF8.GetBytes(PastedText.Mended(lines.TrimEnd('\0', '\u001A')));
        var (counted, line) = (0, 1);
        int LineAt(long offset)
        {
            line += bytes.AsSpan(counted..(int)offset).Count((byte)'\n');
            counted = (int)offset;
            return line;
        }
        try
        {
            var reader = new Utf8JsonReader(
                bytes,
                new JsonReaderOptions
                {
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowTrailingCommas = true,
                    MaxDepth = 16,
                }
            );
            reader.Read();
            var root = new JsonValue(ref reader, "", "the file", LineAt, LineAt(reader.TokenStartIndex));
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            throw SyntaxError(error, Encoding.UTF8.GetString(bytes));
        }
    }

    public bool HasKey(string key) =>
        Key.Trim().Equals(key, StringComparison.OrdinalIgnoreCase)
        || (key == "centre" && Key.Equals("center", StringComparison.OrdinalIgnoreCase));

    public CrankLibException Error(string message) => new($"line {Line}: {message}");

    /// <summary>The deepest value along a path of keys.</summary>
    public JsonValue Find(ReadOnlySpan<string> path) =>
        path is [var key, .. var rest] && (Children.FindLast(child => child.Key == key) ?? this[key]) is { } child
            ? child.Find(rest)
            : this;

    /// <summary>Checks that this is an object with none but the given keys, each once.</summary>
    public JsonValue WithKeys(params string[] keys)
    {
        foreach (var child in Entries($"{{\"{keys[0]}\": …}}"))
        {
            var known = Array.Find(keys, child.HasKey)
                ?? throw child.Error($"Unknown key '{child.Key}' in {Label}. {Spelling.Suggest(child.Key, keys)}");
            if (Children.Find(other => other.HasKey(known)) is { } first && first != child)
            {
                throw child.Error(
                    $"The key '{known}' is given twice in {Label}, first on line {first.Line}. Remove one."
                );
            }
        }
        return this;
    }

    public void RefuseBoth(string one, string other)
    {
        if (this[one] is not null && this[other] is not null)
        {
            throw Error($"{Plain.Capital(Label)} has both '{one}' and '{other}'. Keep one.");
        }
    }

    public JsonValue Required(string key, string example) =>
        this[key] ?? throw Error($"The key '{key}' is missing from {Label}. Add \"{key}\": {example}.");

    public IReadOnlyList<JsonValue> Entries(string example) =>
        IsObject ? Children : throw Expected($"an object such as {example}");

    public IReadOnlyList<JsonValue> Items(string example) =>
        IsList ? Children : throw Expected($"a list such as {example}");

    public string Text() => IsText || _kind == JsonTokenType.Number ? _text : throw Expected("text in double quotes");

    // Quoted numbers are unambiguous as long as they use a decimal point.
    public double Number() =>
        (IsText || _kind == JsonTokenType.Number)
        && double.TryParse(_text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value
            : throw Expected("a finite number with a decimal point and no mark for thousands, such as 0.25 or 2000");

    public (JsonValue First, JsonValue Second) Pair(string example) =>
        Items(example) is [var first, var second]
            ? (first, second)
            : throw Error(
                $"Expected two numbers {example} for {Label}, but found {Children.Count}. "
                    + "Write decimals with a point, not a comma."
            );

    [GeneratedRegex("'0x([0-9A-F]{2})'")]
    private static partial Regex ByteName();

    [GeneratedRegex(": *-?[0-9]+,[0-9]")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"(^|[:,\[]) *-?(NaN|Infinity)\b")]
    private static partial Regex NotFinite();

    private static CrankLibException SyntaxError(JsonException error, string text)
    {
        // The rest of the framework's message is meant for programmers.
        string[] endings = [" LineNumber:", " Expected the input", " There is an open"];
        var reason = error.Message.Split(endings, StringSplitOptions.None)[0];
        reason = ByteName()
            .Replace(reason, name => name.Groups[1].Value == "0A" ? "The end of the line" : "A character there");
        var row = text.Split('\n').ElementAtOrDefault((int)(error.LineNumber ?? 0)) ?? "";
        var fix = row switch
        {
            _ when DecimalComma().IsMatch(row) => "Write decimals with a point, not a comma.",
            _ when NotFinite().IsMatch(row) => "Write a finite number in place of NaN or Infinity.",
            _ => "Look there for a missing comma, quote or bracket. A number with a unit needs quotes.",
        };
        return new($"line {error.LineNumber + 1}: This is not valid JSON. {reason} {fix}", error);
    }

    private static string ReadString(ref Utf8JsonReader reader, int line)
    {
        try
        {
            // Editors differ in how they store й or é; a name must match itself either way.
            return reader.GetString()!.Normalize();
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new CrankLibException($"line {line}: A text holds a broken character. Type it again.", error);
        }
    }

    private CrankLibException Expected(string what)
    {
        var found = _kind switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            _ => $"'{_text[..Math.Min(40, _text.Length)]}'",
        };
        return Error($"Expected {what} for {Label}, but found {found}.");
    }
}
