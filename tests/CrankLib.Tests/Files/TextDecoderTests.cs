using System.Text;
using CrankLib.Files;

namespace CrankLib.Tests.Files;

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

    [Fact]
    public void An_empty_file_is_empty_text() => Assert.Empty(TextDecoder.Decode([]));
}
