namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Puts the heads and the tails of one node together. Tails are sorted into buckets by their key, and within each by cost, so a
/// head meets few that are too long or too dear. Most of the others share a customer with it, which a vector of marks shows.
/// </summary>
internal sealed class Join(VisitBits visits, Resources resources, WorkPenalty workPenalty, RouteTable table, double gap)
{
    // Smaller buckets skip more tails that are too long, and each head visits every bucket.
    private const int TailsPerBucket = 128;
    private const int MostBuckets = 64;

    // The tails in one vector. A bucket is a whole number of blocks.
    private const int Block = 16;

    private readonly ushort[] stops = new ushort[resources.Nodes];

    /// <summary>False if it had to stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run(int node, (HalfList List, PathTree Tree) heads, (HalfList List, PathTree Tree) tails, Func<bool> mustStop)
    {
        if (heads.List.Halves.Length == 0)
        {
            return true;
        }

        var marks = Marks(node, heads.List.Words, tails.List.Words);
        var sorted = Sort(tails.List, tails.Tree, marks);
        for (var index = 0; index < heads.List.Halves.Length; index++)
        {
            if (index % 64 == 0 && mustStop())
            {
                return false;
            }

            var words = visits.Of(heads.List.Words, index);
            words[node / 64] &= ~(1UL << node);
            visits.Complement(words);
            Meet(heads.List.Halves[index], heads.Tree, words, MarksOf(words, marks), sorted);
        }

        return !mustStop();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint MarksOf(ReadOnlySpan<ulong> words, BitMapping[] marks)
    {
        var marked = 0UL;
        for (var word = 0; word < marks.Length; word++)
        {
            marked |= marks[word].Of(words[word]);
        }

        return (uint)marked;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Meet(in Half head, PathTree tree, ReadOnlySpan<ulong> words, uint marked, SortedTails tails)
    {
        var (room, key, length) = (gap - head.Cost, head.Used[(int)resources.Key], -1);
        var (dearest, barred) = (Vector512.Create((float)room), Vector512.Create(marked));
        foreach (var (first, end, leastKey, leastCost) in tails.Buckets)
        {
            if (key + leastKey > 0)
            {
                return;
            }

            for (var block = first; leastCost < room && block < end && tails.Costs[block] <= (float)room; block += Block)
            {
                var places = Vector512.LessThanOrEqual(Vector512.Create(tails.Costs, block), dearest).ExtractMostSignificantBits()
                    & Vector512.Equals(Vector512.Create(tails.Marks, block) & barred, default).ExtractMostSignificantBits();
                for (; places != 0; places &= places - 1)
                {
                    var place = block + BitOperations.TrailingZeroCount(places);
                    ref readonly var tail = ref tails.Halves[place];
                    var left = room - tail.Cost - workPenalty.OnJoining(head.Work, tail.Work);
                    if (Vector256.LessThanOrEqualAll(head.Used, -tail.Used)
                        && visits.JoinBelow(words, visits.Of(tails.Words, place), left))
                    {
                        length = length < 0 ? WriteHead(tree, head.PathId) : length;
                        table.Offer(stops.AsSpan(0, length), tails.StopsOf(place));
                    }
                }
            }
        }
    }

    private int WriteHead(PathTree tree, int path)
    {
        var head = tree.Back<ushort>(path, stops);
        head.Reverse();
        return head.Length;
    }

    // By word: the 32 customers whom most pairs share, going by a sample.
    private BitMapping[] Marks(int node, ulong[] heads, ulong[] tails)
    {
        double[] Counts(ulong[] words)
        {
            var counts = new double[resources.Nodes];
            for (var first = 0; first < words.Length; first += visits.Words * (1 + (words.Length / visits.Words / 300)))
            {
                for (var word = 0; word < visits.SetWords; word++)
                {
                    for (var bits = words[first + word]; bits != 0; bits &= bits - 1)
                    {
                        counts[(64 * word) + BitOperations.TrailingZeroCount(bits)]++;
                    }
                }
            }

            return counts;
        }

        var (inHeads, inTails, marks) = (Counts(heads), Counts(tails), new BitMapping[visits.SetWords]);
        var shared = Enumerable.Range(0, resources.Nodes).Where(other => other != node && inHeads[other] * inTails[other] > 0)
            .OrderByDescending(other => inHeads[other] * inTails[other]).Take(32);
        foreach (var (bit, customer) in shared.Order().Index())
        {
            marks[customer / 64] = marks[customer / 64].With(1UL << customer, 1UL << bit);
        }

        return marks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SortedTails Sort(HalfList all, PathTree tree, BitMapping[] marks)
    {
        var (tails, count) = (all.Halves, all.Halves.Length);
        var (order, keys) = (new int[count], new double[count]);
        for (var index = 0; index < count; index++)
        {
            (order[index], keys[index]) = (index, tails[index].Used[(int)resources.Key]);
        }

        Array.Sort(keys, order);
        var size = Block * (1 + (Math.Max(TailsPerBucket, count / MostBuckets) / Block));
        var sorted = new SortedTails(count, visits.Words, tree, resources.Nodes);
        for (var first = 0; first < count; first += size)
        {
            var (end, leastKey) = (Math.Min(first + size, count), keys[first]);
            for (var place = first; place < end; place++)
            {
                keys[place] = tails[order[place]].Cost;
            }

            Array.Sort(keys, order, first, end - first);
            sorted.Buckets.Add((first, end, leastKey, keys[first]));
        }

        for (var place = 0; place < count; place++)
        {
            var words = visits.Of(all.Words, order[place]);
            words.CopyTo(visits.Of(sorted.Words, place));
            (sorted.Halves[place], sorted.Costs[place], sorted.Marks[place]) =
                (tails[order[place]], (float)keys[place], MarksOf(words, marks));
        }

        return sorted;
    }

    /// <summary>The places after the last, up to a whole vector, have no cost and so pass no test.</summary>
    private sealed class SortedTails(int count, int words, PathTree tree, int nodes)
    {
        private readonly PackedRoutes written = new(nodes);
        private readonly int[] places = new int[count];
        private readonly ushort[] stops = new ushort[nodes];

        public List<(int First, int End, double LeastKey, double LeastCost)> Buckets { get; } = [];

        public Half[] Halves { get; } = new Half[count];

        public ulong[] Words { get; } = new ulong[count * words];

        public float[] Costs { get; } = [.. Enumerable.Repeat(float.NaN, count + Block)];

        public uint[] Marks { get; } = new uint[count + Block];

        // A path is scattered over the memory, so it is followed only once.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ReadOnlySpan<ushort> StopsOf(int place)
        {
            if (places[place] == 0)
            {
                places[place] = 1 + written.Add(tree.Back<ushort>(Halves[place].PathId, stops));
            }

            return written[places[place] - 1];
        }
    }
}
