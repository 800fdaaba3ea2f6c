namespace Ipdsp.Solvers.Search;

/// <summary>The price of breaking one limit, steered so that the search keeps to the limit some of the time.</summary>
/// <param name="fair">What a unit of the limit costs in a typical plan.</param>
internal struct Penalty(double fair)
{
    // Of the steps. A lower share lets the search cut more corners, and leaves it fewer plans that count.
    private const double ShareKept = 0.3;

    // In fair prices. It starts high, so that a short run has a plan; and it stays where it can still come back in time.
    private const double FirstMarkup = 10;
    private const double LeastMarkup = 0.1;
    private const double MostMarkup = 1e6;

    // Where a tiny breach saves a whole vehicle, the price has far to go. So its step grows by itself in so many windows.
    private const double WindowsToGatherSpeed = 5;

    // How far one child moves the price that the next begin with. A single child's own is mostly chance.
    private const double Inheritance = 0.02;

    private int steps;
    private int kept;
    private int windowsNeverKept;

    public double Price { get; private set; } = FirstMarkup * fair;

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
            windowsNeverKept = kept == 0 ? windowsNeverKept + 1 : 0;
            var step = gain * (1 + (windowsNeverKept / WindowsToGatherSpeed));
            var moved = Price * Math.Exp(step * (ShareKept - ((double)kept / steps)));
            Price = Math.Clamp(moved, LeastMarkup * fair, MostMarkup * fair);
            (steps, kept) = (0, 0);
        }
    }

    /// <summary>Moves a little of the way to another's price.</summary>
    public void Approach(Penalty other) =>
        (Price, steps, kept, windowsNeverKept) = (Price > 0 ? Price * Math.Pow(other.Price / Price, Inheritance) : 0, 0, 0, 0);
}
