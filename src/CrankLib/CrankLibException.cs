namespace CrankLib;

/// <summary>
/// Bad input, or a question with no answer. The message names the cause and the fix, and is fit to show as it is.
/// </summary>
public class CrankLibException : Exception
{
    /// <summary>Creates the error.</summary>
    public CrankLibException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>
    /// The keys that lead to the faulty part of a description, so that a file reader can add its line.
    /// </summary>
    internal string[] Subject { get; init; } = [];

    /// <summary>The message alone: notebook hosts print this, and a stack trace would bury it.</summary>
    public override string ToString() => Message;

    /// <summary>The links that a failed assembly involves. One of them may be redundant.</summary>
    internal string[] Suspects { get; init; } = [];
}
