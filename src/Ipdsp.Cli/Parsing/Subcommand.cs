using Ipdsp.Runner.Outside;

namespace Ipdsp.Cli;

/// <summary>A command of the tool. It is made for one command line, whose values and streams it holds while it runs.</summary>
internal abstract class Subcommand : ToolCommand
{
    protected Subcommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Inputs.OfType<Argument>().ToList().ForEach(Add);
        Inputs.OfType<Option>().ToList().ForEach(Add);
        SetAction((parsed, cancellation) =>
        {
            (Parsed, Cancellation) = (parsed, cancellation);
            return RunAsync();
        });
    }

    /// <summary>Its arguments and options, in the order of its help.</summary>
    protected abstract Symbol[] Inputs { get; }

    protected ParseResult Parsed { get; private set; } = null!;

    protected CancellationToken Cancellation { get; private set; }

    protected TextWriter Output => Terminal.Output;

    protected TextWriter Error => Terminal.Error;

    protected Terminal Terminal => (Terminal)Parsed.InvocationConfiguration;

    protected T? Value<T>(Option<T> option) => Parsed.GetValue(option);

    protected T Value<T>(Argument<T> argument) => Parsed.GetValue(argument)!;

    /// <summary>An empty path counts as none.</summary>
    protected string PathOr(Option<string> option, string fallback) => Value(option) is [_, ..] path ? path : fallback;

    /// <param name="cores">Replaces the environment's.</param>
    /// <param name="solvers">The full path of the list of outside solvers.</param>
    protected PipelineSettings Settings(int? cores, string? solvers = null) => PipelineSettings.Read(name => name switch
    {
        PipelineSettings.CoresName when cores is not null => $"{cores}",
        PipelineSettings.SolversName => solvers,
        _ => Terminal.Setting(name),
    });

    /// <returns>The full path of the list of outside solvers; null if none is given.</returns>
    /// <exception cref="InputException">The list is missing or faulty.</exception>
    protected string? ListOf(Option<string> solvers)
    {
        var path = ValueOrSetting(solvers, PipelineSettings.SolversName);
        SolverList.Read(path);
        return path is null ? null : Path.GetFullPath(path);
    }

    /// <summary>An empty text counts as none.</summary>
    protected string? ValueOrSetting(Option<string> option, string setting) =>
        (Value(option) ?? Terminal.Setting(setting)) is [_, ..] given ? given : null;

    /// <summary>A command overrides this or, if it has nothing to wait for, <see cref="Run"/>.</summary>
    /// <returns>The <see cref="ExitCode"/>.</returns>
    protected virtual Task<int> RunAsync() => Task.FromResult(Run());

    protected virtual int Run() => throw new NotSupportedException();
}
