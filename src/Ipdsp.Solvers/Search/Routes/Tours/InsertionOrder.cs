namespace Ipdsp.Solvers.Search;

/// <summary>
/// Arranges customers for insertion: at random, largest first, furthest first or nearest first, in the proportions 4 : 4 : 2 : 1.
/// </summary>
internal sealed class InsertionOrder
{
    private const int TieBits = 16;
    private const int Ties = (1 << TieBits) - 1;

    private readonly int[][] ranksByRule;

    public InsertionOrder(Order[] orders)
    {
        var (none, largest) = (new int[orders.Length], Ranks(orders, order => -order.Size));
        var (furthest, nearest) = (Ranks(orders, order => -order.DirectTime), Ranks(orders, order => order.DirectTime));
        ranksByRule = [none, none, none, none, largest, largest, largest, largest, furthest, furthest, nearest];
    }

    /// <summary>Sorts without a branch: a customer's place is the number of smaller keys.</summary>
    /// <param name="nodes">The customers.</param>
    /// <param name="keys">Room for a key each, and a vector more.</param>
    /// <param name="arranged">Gets the customers.</param>
    /// <param name="rng">Draws the rule, and breaks its ties.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(ReadOnlySpan<int> nodes, int[] keys, Span<int> arranged, Rng rng)
    {
        var (ranks, bits) = (ranksByRule[rng.Next(ranksByRule.Length)], rng.NextBits());
        var (factor, offset) = ((int)bits | 1, (int)(bits >> 32));
        for (var i = 0; i < nodes.Length; i++)
        {
            // Each step is one to one on the tie bits, so no two keys are equal.
            var tie = ((nodes[i] * factor) + offset) & Ties;
            keys[i] = ranks[nodes[i]] | (((tie ^ (tie >> 7)) * 40_503) & Ties);
        }

        Vector256.Create(int.MaxValue).CopyTo(keys, nodes.Length);
        for (var i = 0; i < nodes.Length; i++)
        {
            var (key, place) = (Vector256.Create(keys[i]), 0);
            for (var others = 0; others < nodes.Length; others += Tour.Lanes)
            {
                var smaller = Vector256.LessThan(Vector256.LoadUnsafe(ref keys[others]), key);
                place += BitOperations.PopCount(smaller.ExtractMostSignificantBits());
            }

            arranged[place] = nodes[i];
        }
    }

    private static int[] Ranks(Order[] orders, Converter<Order, double> keyOf)
    {
        var keys = Array.ConvertAll(orders, keyOf);
        var sorted = (double[])keys.Clone();
        Array.Sort(sorted);
        return Array.ConvertAll(keys, key => Array.BinarySearch(sorted, key) << TieBits);
    }
}
