using DurableTask.Core;

namespace Ipdsp.Hosting;

/// <summary>Registers an orchestration or an activity with the engine under a name, not by its type.</summary>
internal sealed class NamedCreator<T> : ObjectCreator<T>
{
    private readonly Func<T> create;

    public NamedCreator(string name, Func<T> create) => (Name, Version, this.create) = (name, "", create);

    public override T Create() => create();
}
