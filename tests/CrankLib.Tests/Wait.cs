using System.Diagnostics;

namespace CrankLib.Tests;

internal static class Wait
{
    /// <summary>
    /// Asks again and again until the condition holds. False if it still does not after the time allowed.
    /// </summary>
    public static async Task<bool> Until(Func<Task<bool>> condition, int seconds = 120)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < seconds; await Task.Delay(200))
        {
            if (await condition())
            {
                return true;
            }
        }
        return false;
    }
}
