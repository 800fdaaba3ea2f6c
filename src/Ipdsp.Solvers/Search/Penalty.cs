using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>The price of breaking one limit, steered so that the search keeps to the limit some of the time.</summary>
/// <param name="fair">What a unit of the limit costs in a typical plan.</param>
internal struct Penalty(double fair)
{
    private const double ShareKept = 0.3;

    private int steps;
    private int kept;
    private int windowsNeverKept;

    public double Price { get; private set; } = 10 * fair;

    public readonly double Markup => fair > 0 ? Price / fair : 0;

    /// <param name="isKept">Whether the search keeps to the limit now.</param>
    /// <param name="window">After how many observations the price moves.</param>
    /// <param name="gain">How far it moves.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(bool isKept, int window, double gain)
    {
        kept += isKept ? 1 : 0;
        if (++steps >= window)
        {
            // Where a tiny breach saves a whole vehicle, the price has far to go, so it gathers speed.
            windowsNeverKept = kept == 0 ? windowsNeverKept + 1 : 0;
            var step = gain * (1 + (windowsNeverKept / 5.0));
            Price = Math.Clamp(Price * Math.Exp(step * (ShareKept - ((double)kept / steps))), fair / 10, fair * 1e6);
            (steps, kept) = (0, 0);
        }
    }

    /// <summary>Moves a little of the way to another's price.</summary>
    public void Approach(Penalty other) =>
        (Price, steps, kept, windowsNeverKept) = (Price > 0 ? Price * Math.Pow(other.Price / Price, 0.02) : 0, 0, 0, 0);
}
