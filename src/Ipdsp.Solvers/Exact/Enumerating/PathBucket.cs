namespace Ipdsp.Solvers.Exact;

/// <summary>What tells a path from the others through the same customers.</summary>
/// <param name="Hash">Of its customers.</param>
[StructLayout(LayoutKind.Sequential, Pack = 8)]
internal readonly record struct PathKey(Int128 Rank, ulong Hash);

/// <summary>The paths of one length that reach one node, less those that others dominate.</summary>
/// <param name="dropsDearer">Not where routes compete, since a dearer one may be the one that fits in with the others.</param>
internal sealed class PathBucket(VisitBits visits, bool dropsDearer)
{
    private readonly List<Path> paths = [];
    private readonly List<ulong> words = [];

    // By hash: the last such path.
    private readonly Dictionary<ulong, int> lastAlike = [];

    public int Count => paths.Count;

    public void Clear()
    {
        paths.Clear();
        words.Clear();
        lastAlike.Clear();
    }

    /// <summary>Reduced costs say nothing here, since the duals will change: only a lower rank dominates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Half half, in PathKey key, ReadOnlySpan<ulong> visited)
    {
        static bool Dominates(in Path one, in Path other) => one.PathKey.Rank < other.PathKey.Rank
            && Vector256.LessThanOrEqualAll(one.Half.Used.WithElement((int)Lane.Load, double.NegativeInfinity), other.Half.Used);

        var path = new Path { Half = half, PathKey = key };
        if (dropsDearer)
        {
            ref var last = ref CollectionsMarshal.GetValueRefOrAddDefault(lastAlike, key.Hash, out var isMet);
            var kept = CollectionsMarshal.AsSpan(paths);
            for (var index = path.Rival = isMet ? last : -1; index >= 0; index = kept[index].Rival)
            {
                if (WordsOf(index).StartsWith(visited[..visits.SetWords]))
                {
                    if (Dominates(kept[index], path))
                    {
                        return;
                    }

                    kept[index].IsDominated |= Dominates(path, kept[index]);
                }
            }

            last = paths.Count;
        }

        paths.Add(path);
        words.AddRange(visited);
    }

    /// <summary>Copies of those that are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (HalfList List, PathKey[] Keys) Where(Predicate<Half> isWanted)
    {
        var wanted = Enumerable.Range(0, paths.Count)
            .Where(index => !paths[index].IsDominated && isWanted(paths[index].Half)).ToList();
        var list = new HalfList(new Half[wanted.Count], new ulong[wanted.Count * visits.Words]);
        var keys = new PathKey[wanted.Count];
        for (var place = 0; place < wanted.Count; place++)
        {
            (list.Halves[place], keys[place]) = (paths[wanted[place]].Half, paths[wanted[place]].PathKey);
            WordsOf(wanted[place]).CopyTo(visits.Of(list.Words, place));
        }

        return (list, keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> WordsOf(int index) => visits.Of(CollectionsMarshal.AsSpan(words), index);

    private struct Path
    {
        public Half Half;
        public PathKey PathKey;

        /// <summary>An earlier path with the same hash, or -1.</summary>
        public int Rival;
        public bool IsDominated;
    }
}
