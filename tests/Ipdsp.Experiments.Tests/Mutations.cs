using System.Text;

namespace Ipdsp.Experiments.Tests;

internal static class Mutations
{
    private static readonly string[] Scraps =
        [
            "",
            "-",
            "0",
            "1e999",
            "99999999999",
            "NaN",
            "null",
            "true",
            "[]",
            "{}",
            "\"",
            ",",
            ";",
            "\n",
            "\0",
            "\\ud800",
            "[[[[",
            "/*",
            "é",
        ];

    /// <summary>Each seeded mutation must be read or refused as bad input, and some must be each.</summary>
    public static void AssertHandled(string sample, Action<byte[]> read)
    {
        const int Count = 1500;
        var random = new Random(1);
        var refused = 0;
        for (var attempt = 0; attempt < Count; attempt++)
        {
            var text = sample;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length);
                text = text.Remove(at, Math.Min(random.Next(6), text.Length - at)).Insert(at, Scraps[random.Next(Scraps.Length)]);
            }

            var fault = Xunit.Record.Exception(() => read(Encoding.UTF8.GetBytes(text)));
            Assert.True(fault is null or InputException, $"{text}\n{fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Count - 1);
    }
}
