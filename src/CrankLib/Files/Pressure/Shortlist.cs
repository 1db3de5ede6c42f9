namespace CrankLib.Files;

/// <summary>Narrows a choice of sheets or columns, without ever leaving none.</summary>
internal static class Shortlist
{
    /// <summary>Those that pass the test, or all of them if none does.</summary>
    public static List<T> Prefer<T>(this List<T> items, Predicate<T> test) =>
        items.Count > 1 && items.FindAll(test) is { Count: > 0 } kept ? kept : items;
}
