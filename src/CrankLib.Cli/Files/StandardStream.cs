using System.Globalization;
using System.Text;

namespace CrankLib.Cli;

/// <summary>Standard output or standard error, which may be closed, or lead to a disk that is full.</summary>
internal sealed class StandardStream(TextWriter stream, Action<Exception> onFailure)
    : TextWriter(CultureInfo.InvariantCulture)
{
    public override Encoding Encoding => stream.Encoding;

    /// <summary>Results that cannot be written stop the command.</summary>
    public static StandardStream Output(TextWriter stream) =>
        new(stream, failure =>
            throw new CrankLibException(
                $"Cannot write to standard output: {failure.GetBaseException().Message.TrimEnd('.')}. "
                    + "Send it to a terminal, or to a file on a disk with room.",
                failure
            )
        );

    /// <summary>
    /// A message that cannot be written has nowhere else to go. The exit code still tells the outcome.
    /// </summary>
    public static StandardStream Error(TextWriter stream) => new(stream, _ => { });

    public override void Write(char value) => Try(() => stream.Write(value));

    public override void Write(char[] buffer, int index, int count) => Try(() => stream.Write(buffer, index, count));

    public override void WriteLine(string? value) => Try(() => stream.WriteLine(value));

    public override void Flush() => Try(stream.Flush);

    private void Try(Action write)
    {
        try
        {
            write();
        }
        // A file that outgrows its size limit is reported as an argument out of range.
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            onFailure(error);
        }
    }
}
