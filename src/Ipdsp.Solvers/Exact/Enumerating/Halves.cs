using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Exact;

/// <summary>A path from the plant or to it, with the figures of its <see cref="Label"/>.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Half(Vector256<double> Used, double Cost, double Work, int Trail)
{
    public Label AsLabel() => new() { Used = Used, Cost = Cost, Work = Work, Trail = Trail };
}

/// <summary>Paths that end at one node, and the words of their <see cref="Visits"/>, one path's after another's.</summary>
internal sealed record Bundle(Half[] Halves, ulong[] Words);

/// <summary>The halves of one direction, by the node at which they can be joined.</summary>
internal sealed class Halves(int nodes)
{
    private readonly List<Bundle>?[] bundles = new List<Bundle>?[nodes];

    public Trails Trails { get; } = new();

    /// <summary>All that were ever added.</summary>
    public int Count { get; private set; }

    public void Add(int node, Bundle bundle)
    {
        (bundles[node] ??= []).Add(bundle);
        Count += bundle.Halves.Length;
    }

    /// <summary>Hands over those of a node, and forgets them.</summary>
    public Bundle Take(int node)
    {
        var taken = bundles[node] ?? [];
        bundles[node] = null;
        return new(Concat(taken.ConvertAll(bundle => bundle.Halves)), Concat(taken.ConvertAll(bundle => bundle.Words)));
    }

    private static T[] Concat<T>(List<T[]> parts)
    {
        var (all, end) = (new T[parts.Sum(part => part.Length)], 0);
        foreach (var part in parts)
        {
            part.CopyTo(all, end);
            end += part.Length;
        }

        return all;
    }
}
