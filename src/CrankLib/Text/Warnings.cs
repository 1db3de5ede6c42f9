namespace CrankLib;

/// <summary>Says something that a result cannot show by itself. A notebook prints it under the cell.</summary>
internal static class Warnings
{
    public static void Give(string message) => Console.Error.WriteLine($"Warning: {message}");
}
