using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ipdsp.Reports;

/// <summary>Renders a Razor view, which escapes all the text that it is given, to a page that needs no other file.</summary>
internal static class Html
{
    public static string Styles { get; } =
        new StreamReader(typeof(Html).Assembly.GetManifestResourceStream("page.css")!).ReadToEnd();

    /// <summary>
    /// The view gets its model by <c>@inject</c>: unlike a parameter, that lets the model's type stay internal.
    /// </summary>
    public static string Render<TView, TModel>(TModel model)
        where TView : IComponent
        where TModel : class
    {
        using var services = new ServiceCollection()
            .AddSingleton(model)
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);

        // No view awaits anything, so the task is complete when it is returned.
        return renderer.Dispatcher
            .InvokeAsync(async () => (await renderer.RenderComponentAsync<TView>()).ToHtmlString())
            .GetAwaiter()
            .GetResult();
    }
}
