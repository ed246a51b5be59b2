using Microsoft.AspNetCore.Components.WebAssembly.Hosting;
using Microsoft.JSInterop;
using QtPatch.Companion;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.RootComponents.Add<Shell>("#app");
builder.Services
    .AddSingleton(services => (IJSInProcessRuntime)services.GetRequiredService<IJSRuntime>())
    .AddSingleton<BrowserPage>()
    .AddSingleton<BrowserAlarm>()
    .AddSingleton<Database>()
    .AddSingleton<ExportFile>()
    .AddSingleton<WebBluetoothTransport>()
    .AddSingleton<AppState>();
await builder.Build().RunAsync();
