using Microsoft.Playwright;

namespace Ipdsp.Reports.Tests;

/// <summary>
/// The system's Chromium, shared by the tests of a class. Set IPDSP_SCREENSHOTS to a folder to keep what it saw.
/// </summary>
public sealed class Browser : IAsyncLifetime
{
    public const int Desk = 1200;
    public const int Phone = 375;

    private const string Collisions = """
        () => [...document.querySelectorAll('svg')].filter(svg => svg.checkVisibility()).flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const labels = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
          const overlap = (a, b) => a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 3 && b.top < a.bottom - 3;
          const outside = a => a.left < frame.left - 1 || a.right > frame.right + 1
            || a.top < frame.top - 2 || a.bottom > frame.bottom + 2;
          return labels.flatMap(([name, box], i) => [
            ...(outside(box) ? [`${name} is cut off`] : []),
            ...labels.slice(0, i).filter(([, other]) => overlap(box, other)).map(([other]) => `${name} overlaps ${other}`),
          ]);
        })
        """;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("ipdsp-pages-");
    private IPlaywright? playwright;
    private IBrowser? chromium;

    public async Task InitializeAsync()
    {
        if (Programs.Find("chromium", "chromium-browser", "google-chrome", "chrome") is { } path)
        {
            playwright = await Playwright.CreateAsync();
            chromium = await playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = path, Args = ["--host-resolver-rules=MAP * ~NOTFOUND"] });
        }
    }

    public async Task DisposeAsync()
    {
        await (chromium?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
        folder.Delete(recursive: true);
    }

    /// <summary>Opens a page from a file, and checks at both widths what must hold for every page of ours.</summary>
    public async Task<IPage> OpenAsync(string name, string html)
    {
        Skip.If(chromium is null, "Chromium is not on the PATH.");
        var file = Path.Combine(folder.FullName, $"{name}.html");
        await File.WriteAllTextAsync(file, html);
        var (page, address, events) = (await chromium.NewPageAsync(), new Uri(file).AbsoluteUri, new List<string>());
        page.SetDefaultTimeout(120_000);
        page.Console += (_, message) => events.Add(message.Text);
        page.PageError += (_, error) => events.Add(error);
        page.Request += (_, request) => events.Add(request.Url);
        await page.GotoAsync(address);
        foreach (var width in new[] { Phone, Desk })
        {
            await page.SetViewportSizeAsync(width, 900);
            if (Environment.GetEnvironmentVariable("IPDSP_SCREENSHOTS") is { Length: > 0 } kept)
            {
                await page.ScreenshotAsync(
                    new()
                    {
                        Path = Path.Combine(kept, $"{name}-{width}.png"),
                        FullPage = true,
                        Clip = new() { Width = width, Height = 9000 },
                    });
                File.Copy(file, Path.Combine(kept, $"{name}.html"), overwrite: true);
            }

            Assert.Empty(await page.EvaluateAsync<string[]>(Collisions));
            Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollWidth"), 0, width);
        }

        Assert.Equal([address], events);
        Assert.Equal(0, await page.Locator("script").CountAsync());
        Assert.True(
            await page.EvaluateAsync<bool>(
                "(ids => new Set(ids).size == ids.length)([...document.querySelectorAll('[id]')].map(e => e.id))"));
        return page;
    }
}
