using System.Text.RegularExpressions;

namespace CrankLib.Files;

/// <summary>What a spreadsheet shows in place of a number, such as #DIV/0!, #N/A or Err:502, in any language.</summary>
internal static partial class SpreadsheetError
{
    public static bool Is(string text) => Spelling().IsMatch(text);

    [GeneratedRegex(@"^(#[¡¿]?[\p{Lu}/.0_]+[!?]|#(N/[ADB].*|Н/Д.*|NV|GETTING_DATA|##+)|Err: ?[0-9]{3})$")]
    private static partial Regex Spelling();
}
