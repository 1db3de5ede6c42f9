using System.Text;
using System.Text.Unicode;

namespace CrankLib.Files;

/// <summary>Turns a text file's bytes into text, whichever common editor saved it.</summary>
internal static class TextDecoder
{
    // UTF-32 comes first because its little-endian mark begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    /// <summary>
    /// The text, without byte-order marks: UTF-8, UTF-16 with or without a mark, UTF-32 with one, else Windows-1251.
    /// </summary>
    public static string Decode(byte[] bytes) => Detect(bytes).GetString(bytes).TrimStart('\uFEFF');

    public static Encoding Detect(byte[] bytes) =>
        Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble))
        ?? UnmarkedUtf16(bytes)
        ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1251)!);

    // Digits, spaces and punctuation have a zero high byte, so the zeros gather on one side.
    private static Encoding? UnmarkedUtf16(byte[] bytes)
    {
        int pairs = Math.Min(bytes.Length / 2, 4096),
            even = 0,
            odd = 0;
        for (var i = 0; i < pairs; i++)
        {
            even += bytes[2 * i] == 0 ? 1 : 0;
            odd += bytes[2 * i + 1] == 0 ? 1 : 0;
        }
        return odd > 4 * even + pairs / 16 ? Encoding.Unicode
            : even > 4 * odd + pairs / 16 ? Encoding.BigEndianUnicode
            : null;
    }
}
