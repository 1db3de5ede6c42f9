using CrankLib.Files;

namespace CrankLib.Tests.Files;

public class CellNumberTests
{
    [Theory]
    [InlineData("−360.000", "-360.000")]
    [InlineData("–12,500", "-12,500")]
    [InlineData("12.500°", "12.500")]
    [InlineData("１．０５０", "1.050")]
    [InlineData("−1,234,567", "-1,234,567")]
    [InlineData("−1.234,5", "-1.234,5")]
    public void A_typeset_number_is_read_as_its_plain_spelling_is(string typeset, string plain)
    {
        Assert.True(CellNumber.TryParse(plain, out var expected, out var expectedMark));
        Assert.True(CellNumber.TryParse(typeset, out var value, out var mark));
        Assert.Equal((expected, expectedMark), (value, mark));
    }
}
