namespace Ipdsp.Cli.Hosting;

/// <summary>Storage or its emulator is not working. The message is fit to show to a user.</summary>
internal sealed class HostingException(string message) : Exception(message);
