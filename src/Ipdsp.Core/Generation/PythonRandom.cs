using System.Numerics;

namespace Ipdsp.Core.Generation;

/// <summary>
/// The numbers of Python 3's random module: MT19937 (Matsumoto and Nishimura 1998), seeded through its array form.
/// </summary>
internal sealed class PythonRandom
{
    private const int Size = 624;
    private const int Shift = 397;

    private readonly uint[] state = new uint[Size];
    private int next;

    public PythonRandom(int seed)
    {
        state[0] = 19650218;
        for (var i = 1; i < Size; i++)
        {
            state[i] = (1812433253 * Fold(state[i - 1])) + (uint)i;
        }

        var key = (uint)Math.Abs((long)seed);
        var at = 1;
        for (var step = 0; step < (2 * Size) - 1; step++)
        {
            state[at] = step < Size
                ? (state[at] ^ (Fold(state[at - 1]) * 1664525)) + key
                : (state[at] ^ (Fold(state[at - 1]) * 1566083941)) - (uint)at;
            if (++at == Size)
            {
                (state[0], at) = (state[Size - 1], 1);
            }
        }

        state[0] = 0x8000_0000;
    }

    /// <summary>random.random(): 53 bits, from 0 up to 1.</summary>
    public double NextDouble() => (((NextWord() >> 5) * 67108864.0) + (NextWord() >> 6)) / 9007199254740992.0;

    /// <summary>random.shuffle().</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Below((uint)i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static uint Fold(uint word) => word ^ (word >> 30);

    private int Below(uint bound)
    {
        uint drawn;
        do
        {
            drawn = NextWord() >> BitOperations.LeadingZeroCount(bound);
        }
        while (drawn >= bound);

        return (int)drawn;
    }

    private uint NextWord()
    {
        var joined = (state[next] & 0x8000_0000) | (state[(next + 1) % Size] & 0x7FFF_FFFF);
        var word = state[next] = state[(next + Shift) % Size] ^ (joined >> 1) ^ ((joined & 1) * 0x9908_B0DF);
        next = (next + 1) % Size;
        word ^= word >> 11;
        word ^= (word << 7) & 0x9D2C_5680;
        word ^= (word << 15) & 0xEFC6_0000;
        return word ^ (word >> 18);
    }
}
