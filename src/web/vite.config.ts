import { defineConfig } from "vite";

export default defineConfig({
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    // The workbench's Content-Security-Policy allows no inline fonts.
    assetsInlineLimit: 0,
    // The playground's editor is this large, and only the playground loads it.
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
    rolldownOptions: { input: ["index.html", "playground.html"] },
  },
});
