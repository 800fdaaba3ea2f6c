using Ipdsp.Pipeline.Files;

namespace Ipdsp.Pipeline.Tests;

public sealed class DiskFilesTests : Sandbox
{
    [Theory]
    [InlineData("data/*.txt", "data/a.txt")]
    [InlineData(@".\data\*.txt", "data/a.txt")]
    [InlineData("**/*.txt", "data/a.txt data/deep/b.txt")]
    [InlineData("data/c[1].vrp", "data/c[1].vrp")]
    [InlineData("../*.txt", "../above.txt")]
    [InlineData("missing/*.txt", "")]
    [InlineData("data", "")]
    public async Task A_pattern_is_relative_to_the_manifest(string pattern, string expected)
    {
        Array.ForEach(["study/data/a.txt", "study/data/deep/b.txt", "study/data/c[1].vrp", "above.txt"], file => Write(file, ""));

        Assert.Equal(expected, string.Join(' ', await new DiskFiles(PathOf("study")).MatchAsync(pattern, None)));
    }

    [Fact]
    public async Task An_absolute_pattern_is_found_from_anywhere()
    {
        Write("data/a.txt", "abc");
        var files = new DiskFiles(PathOf("elsewhere"));

        var path = Assert.Single(await files.MatchAsync(PathOf("data", "*.txt"), None));

        Assert.Equal(3, (await files.ReadAsync(path, None)).Length);
    }

    [Fact]
    public void A_file_over_its_limit_is_refused_with_the_limit()
    {
        var path = Write("large.json", new string(' ', (1 << 20) + 1));

        Assert.Contains("1 MB", Assert.Throws<InputException>(() => DiskFiles.Read(path, SizeLimit.Manifest)).Message);
    }
}
