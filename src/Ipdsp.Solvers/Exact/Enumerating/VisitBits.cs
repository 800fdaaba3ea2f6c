using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// All that a path without cycles has visited, as a few words: a bit for each node, and then its remainders in the rank-1 cuts
/// with nothing forgotten. A label holds only the part of each that is remembered at its node.
/// </summary>
internal sealed class VisitBits
{
    private readonly int cutWords;
    private readonly double[] amounts;
    private readonly ulong[] higher;

    // By node and word.
    private readonly CutMasks[] masks;
    private readonly BitMapping[] toLabel;

    public VisitBits(int nodes, Penalties penalties, Neighbourhoods neighbourhoods)
    {
        // Both bits of a cut of thirds lie in one word.
        var end = 0;
        var firstBits = penalties.Cuts.ConvertAll(priced => priced.Cut.Multipliers.Bits)
            .ConvertAll(bits => (end += bits + (bits > 64 - (end % 64) ? 1 : 0)) - bits);
        (SetWords, cutWords) = ((nodes + 63) / 64, (end + 63) / 64);
        Words = SetWords + cutWords;
        (amounts, higher) = (new double[64 * cutWords], new ulong[cutWords]);
        (masks, toLabel) = (new CutMasks[nodes * cutWords], new BitMapping[nodes * Words]);
        for (var node = 0; node < nodes; node++)
        {
            foreach (var (bit, customer) in neighbourhoods.RememberedAt(node).Index())
            {
                Map(node, customer / 64, 1UL << customer, 1UL << bit);
            }
        }

        var taken = new int[nodes];
        foreach (var ((cut, amount), first) in penalties.Cuts.Zip(firstBits))
        {
            var (shares, word, bits) = (cut.Multipliers, first / 64, (1UL << cut.Multipliers.Bits) - 1);
            amounts.AsSpan(first, shares.Bits).Fill(amount);
            higher[word] |= (bits & 2) << first;
            foreach (var (node, share) in shares.Members)
            {
                masks[(node * cutWords) + word] = masks[(node * cutWords) + word].With(1UL << first, share, shares.Parts);
            }

            foreach (var node in cut.Memory!.Nodes)
            {
                Map(node, SetWords + word, bits << first, bits << taken[node]);
                taken[node] += shares.Bits;
            }
        }
    }

    /// <summary>How many of the words are for the nodes.</summary>
    public int SetWords { get; }

    public int Words { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(ReadOnlySpan<ulong> words, int node) => (words[node >> 6] & (1UL << node)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Mark(Span<ulong> words, int node) => words[node >> 6] |= 1UL << node;

    /// <summary>The words of one of several paths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Of(Span<ulong> all, int index) => all.Slice(index * Words, Words);

    /// <summary>Counts a visit in the cuts, and gives what the path pays for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Count(Span<ulong> words, int node)
    {
        var sum = 0.0;
        for (var word = 0; word < cutWords; word++)
        {
            sum += Sum(word, masks[(node * cutWords) + word].Count(ref words[SetWords + word]));
        }

        return sum;
    }

    /// <summary>Gives a label that arrives at a node all that it can remember there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ToLabel(ReadOnlySpan<ulong> words, int node, ref Label arriving)
    {
        var mappings = toLabel.AsSpan(node * Words, Words);
        var (memory, remainders) = (0UL, 0UL);
        for (var word = 0; word < SetWords; word++)
        {
            memory |= mappings[word].Of(words[word]);
        }

        for (var word = SetWords; word < mappings.Length; word++)
        {
            remainders |= mappings[word].Of(words[word]);
        }

        (arriving.Memory, arriving.Remainders) = (memory, remainders);
    }

    /// <summary>Turns a half's words into the bits that cost something if the other half has them.</summary>
    public void Complement(Span<ulong> words)
    {
        for (var word = 0; word < cutWords; word++)
        {
            words[SetWords + word] = CutMasks.Complements(words[SetWords + word], higher[word]);
        }
    }

    /// <summary>Whether two halves share no node, and pay less than an amount for the wholes that they make together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool JoinBelow(ReadOnlySpan<ulong> complemented, ReadOnlySpan<ulong> other, double room)
    {
        for (var word = 0; word < SetWords; word++)
        {
            if ((complemented[word] & other[word]) != 0)
            {
                return false;
            }
        }

        for (var word = 0; word < cutWords && room > 0; word++)
        {
            var cuts = complemented[SetWords + word] & other[SetWords + word];
            room -= Sum(word, cuts & ~((cuts << 1) & higher[word]));
        }

        return room > 0;
    }

    private void Map(int node, int word, ulong bits, ulong inLabel) =>
        toLabel[(node * Words) + word] = toLabel[(node * Words) + word].With(bits, inLabel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(int word, ulong cuts)
    {
        var sum = 0.0;
        for (; cuts != 0; cuts &= cuts - 1)
        {
            sum += amounts[(64 * word) + BitOperations.TrailingZeroCount(cuts)];
        }

        return sum;
    }
}
