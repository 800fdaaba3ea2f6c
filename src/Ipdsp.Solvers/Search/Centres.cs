using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>The customers around which a chain ruins, and how often and how far its prices move meanwhile.</summary>
/// <param name="all">The chain's customers, with near ones mostly close together.</param>
internal struct Centres(int[] all)
{
    private const int SweepWidth = 64;
    private const int ShortestWindow = 100;

    private int[] nodes = all;
    private int sweep;

    public readonly int Count => nodes.Length;

    /// <summary>After how many iterations the prices move.</summary>
    public int Window { get; private set; } = Math.Max(ShortestWindow, all.Length);

    /// <summary>How far they move.</summary>
    public double Gain { get; private set; } = 0.05;

    /// <inheritdoc cref="IChild.Focus"/>
    public void Focus(int[] some, int window) => (nodes, sweep, Window, Gain) = (some, 0, Math.Max(10, window), 0.5);

    /// <summary>Moves the prices more often in an anneal that has little <see cref="Cooling.Leisure"/>.</summary>
    public void Hurry(double leisure) => Window = Math.Max(ShortestWindow, (int)(leisure * nodes.Length));

    /// <summary>Draws from a stretch of the list that moves on slowly, so that its rows of the table stay in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(Rng rng)
    {
        sweep = sweep + 1 < 4 * nodes.Length ? sweep + 1 : 0;
        var place = (sweep / 4) + rng.Next(Math.Min(SweepWidth, nodes.Length));
        return nodes[place < nodes.Length ? place : place - nodes.Length];
    }
}
