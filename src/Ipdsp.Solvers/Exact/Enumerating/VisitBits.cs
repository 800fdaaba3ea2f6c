namespace Ipdsp.Solvers.Exact;

/// <summary>
/// All that a path without cycles has visited, as a few words: a bit for each node, and then its remainders in the rank-1 cuts
/// with nothing forgotten. A label holds only the part of each that is remembered at its node.
/// </summary>
internal sealed class VisitBits
{
    private readonly CutWord[] cutWords;

    // By node and word.
    private readonly CutMasks[] masks;
    private readonly BitMapping[] toLabel;

    public VisitBits(int nodes, Penalties penalties, Neighbourhoods neighbourhoods)
    {
        // Both bits of a cut of thirds lie in one word, so a word may have a bit to spare.
        var cutBits = penalties.Cuts.Sum(priced => priced.Cut.Multipliers.Bits);
        (SetWords, cutWords) = ((nodes + 63) / 64, new CutWord[(cutBits + CutWord.Bits - 2) / (CutWord.Bits - 1)]);
        Words = SetWords + cutWords.Length;
        (masks, toLabel) = (new CutMasks[nodes * cutWords.Length], new BitMapping[nodes * Words]);
        for (var node = 0; node < nodes; node++)
        {
            foreach (var (bit, customer) in neighbourhoods.RememberedAt(node).Index())
            {
                Map(node, customer / 64, 1UL << customer, 1UL << bit);
            }
        }

        var (word, labelWords) = (0, new CutWord[nodes]);
        foreach (var (cut, amount) in penalties.Cuts)
        {
            word += cutWords[word].HasRoomFor(cut.Multipliers) ? 0 : 1;
            var bits = cutWords[word].Add(cut.Multipliers, amount);
            foreach (var (node, share) in cut.Multipliers.Members)
            {
                ref var ofNode = ref masks[(node * cutWords.Length) + word];
                ofNode = ofNode.With(bits, share, cut.Multipliers.Parts);
            }

            Array.ForEach(cut.Memory!.Nodes, node => Map(node, SetWords + word, bits, labelWords[node].Add(cut.Multipliers, 0)));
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
        for (var word = 0; word < cutWords.Length; word++)
        {
            sum += cutWords[word].Sum(masks[(node * cutWords.Length) + word].Count(ref words[SetWords + word]));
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
        for (var word = 0; word < cutWords.Length; word++)
        {
            words[SetWords + word] = cutWords[word].Complements(words[SetWords + word]);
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

        for (var word = 0; word < cutWords.Length && room > 0; word++)
        {
            room -= cutWords[word].Sum(complemented[SetWords + word] & other[SetWords + word], room);
        }

        return room > 0;
    }

    private void Map(int node, int word, ulong bits, ulong inLabel) =>
        toLabel[(node * Words) + word] = toLabel[(node * Words) + word].With(bits, inLabel);
}
