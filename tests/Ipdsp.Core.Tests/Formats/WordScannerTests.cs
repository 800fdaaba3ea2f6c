using System.Text;
using Ipdsp.Core.Formats;

namespace Ipdsp.Core.Tests.Formats;

public sealed class WordScannerTests
{
    // After a word of odd length every CR stands at an odd place, and so one is the last of a buffer of any even size.
    [Theory]
    [InlineData("a")]
    [InlineData("ab")]
    public void A_line_ending_that_spans_two_buffers_counts_once(string first)
    {
        const int Endings = 50_000;
        var text = $"{first}{string.Concat(Enumerable.Repeat("\r\n", Endings))}7";
        using var words = new WordScanner(InputFile.FromBytes(Encoding.UTF8.GetBytes(text), "long.txt"));
        Assert.Equal(first, words.ReadText());
        Assert.Equal(('7', Endings + 1), (words.PeekWord(), words.Line));
    }
}
