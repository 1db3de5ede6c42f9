namespace CrankLib;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A sentence that suggests the nearest known name, or lists them when none is near.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        const int Listed = 12;
        var names = known.ToList();
        if (names.Count == 0)
        {
            return "There are none yet.";
        }
        var (nearest, distance) = names
            .Select(name => (name, distance: Distance(typed, name)))
            .MinBy(pair => pair.distance);
        return distance <= Math.Max(1, typed.Length / 3) && distance < Math.Max(typed.Length, nearest.Length)
            ? $"Did you mean '{nearest}'?"
                + (
                    distance == 0 && !nearest.Equals(typed, StringComparison.OrdinalIgnoreCase)
                        ? " One has a Cyrillic letter that looks like a Latin one."
                        : ""
                )
            : $"Use one of: {string.Join(", ", names.Take(Listed))}{(names.Count > Listed ? ", …" : ".")}";
    }

    /// <summary>The text with Latin letters for the Cyrillic ones that look the same.</summary>
    public static string InLatin(string text) =>
        string.Concat(
            text.Select(letter =>
                "аеорсхукфАВЕКМНОРСТХ".IndexOf(letter) is >= 0 and var index ? "aeopcxykφABEKMHOPCTX"[index] : letter
            )
        );

    // Edit distance, counting a swap of neighbours as one edit.
    private static int Distance(string first, string second)
    {
        string a = Fold(first),
            b = Fold(second);
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }
        return d[a.Length, b.Length];
    }

    // Cyrillic capitals that look Latin are the commonest invisible typo on a two-layout keyboard.
    private static string Fold(string name) => InLatin(Plain.Shortened(name, 64).ToUpperInvariant());
}
