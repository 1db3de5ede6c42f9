using System.Text;
using CrankLib.Files;
using CrankLib.Kinematics;

namespace CrankLib.Tests.Files;

// One test takes over the process's error output.
[CollectionDefinition(nameof(TextDecoderTests), DisableParallelization = true)]
[Collection(nameof(TextDecoderTests))]
public class TextDecoderTests
{
    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1251, false)]
    public void Text_reads_back_from_each_encoding(int codePage, bool marked)
    {
        const string Text = "Кут, °;Давление, МПа\r\n0;1,5\r\n";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(Text, TextDecoder.Decode([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Text)]));
    }

    [Theory]
    [InlineData(1252, "Stößel|Fuß|Öse|STÖSSEL|Größenänderung|Pistón|Muñequilla|Rotação|Tête de bielle|Kääntövarsi")]
    [InlineData(1252, "Pompe à eau|Velocità|Vevstång|9.81 m/s²|0.3 kg·m²|30º|Kurbel Ø 20, Stößel")]
    [InlineData(1251, "Шатун|А|В1|мм|0,15 м|5 Н|Fс|Рz|Рmax|pц, kПa|kпa|bаr|Kривошип|поршнi|link АВ|сrank|ось")]
    [InlineData(1251, "pоint шатуна|pоint, 2 м|5 кН·м|Лінія|Ні|«Шатун»|МПа")]
    public void The_code_page_is_told_from_the_words(int codePage, string names)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        foreach (var text in names.Split('|').Select(name => $"{{\"name\": \"{name}\", \"angle\": \"30°\"}}"))
        {
            Assert.Equal(text, TextDecoder.Decode(encoding.GetBytes(text)));
            Assert.Contains($"guessed: Windows-{codePage}. ", TextDecoder.Doubt(encoding.GetBytes(text)));
            Assert.Null(TextDecoder.Doubt(Encoding.UTF8.GetBytes(text)));
        }
    }

    [Fact]
    public void A_stray_byte_does_not_undo_UTF_8_and_is_named()
    {
        byte[] bytes = [.. "Stößel\n30"u8, 0xB0];
        Assert.Equal("Stößel\n30\uFFFD", TextDecoder.Decode(bytes));
        Assert.StartsWith("Line 2 ", TextDecoder.Doubt(bytes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1250, "łącznik")]
    [InlineData(1250, "těhlice")]
    [InlineData(1253, "διωστήρας")]
    [InlineData(1254, "dişli")]
    [InlineData(1257, "švaistiklis")]
    [InlineData(936, "连杆")]
    public void Each_reader_says_which_encoding_it_guessed(int codePage, string name)
    {
        const string Guess = "guessed: Windows-125[12].*save the file as UTF-8";
        using var folder = new TempFolder();
        string Saved(string text)
        {
            File.WriteAllText(folder["file"], text, CodePagesEncodingProvider.Instance.GetEncoding(codePage)!);
            return folder["file"];
        }
        var mechanism = Mechanism
            .FourBar(0.4, 0.1, 0.35, 0.3)
            .ToJson()
            .Replace("coupler", name, StringComparison.Ordinal);
        var trace = string.Join('\n', [$"angle;{name}", .. PressureSample.Rows("{0};{1}")]);

        Assert.Matches(Guess, Assert.Single(MechanismFile.Load(Saved(mechanism)).Warnings));
        Assert.Matches(Guess, Assert.Single(PressureFile.Read(Saved(trace), "bar").Notes));
        Assert.Matches(Guess, Assert.Throws<CrankLibException>(() => PressureFile.Read(Saved(trace))).Message);
        Assert.Matches(Guess, ErrorOutputOf(() => LoadFile.Read(Saved($"{name};force;direction\n0;5;10\n1;6;20"))));
    }

    [Fact]
    public void An_empty_file_is_empty_text() => Assert.Empty(TextDecoder.Decode([]));

    private static string ErrorOutputOf(Action action)
    {
        var usual = Console.Error;
        using var said = new StringWriter();
        Console.SetError(said);
        try
        {
            action();
        }
        finally
        {
            Console.SetError(usual);
        }
        return said.ToString();
    }
}
