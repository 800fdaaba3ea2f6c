using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Ipdsp.Pipeline.Tests.Harness;

internal static class Eventually
{
    /// <summary>Only a test that fails waits this long, so it is generous enough for a machine under any load.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Task HoldsAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        HoldsAsync(() => Task.FromResult(condition()), text);

    public static async Task HoldsAsync(
        Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var waited = Stopwatch.StartNew(); !await condition(); await Task.Delay(300))
        {
            Assert.True(waited.Elapsed < Patience, $"This never came to hold: {text}");
        }
    }
}
