// VS Code keeps a cell's source_hidden mark but does not act on it.
const vscode = require("vscode");

exports.activate = context => {
  const seen = new WeakSet();
  const fold = editor => {
    // An editor that has drawn no cell yet ignores the command.
    if (!editor?.visibleRanges.length) return;
    // Once for each opening, so that a cell which the reader unfolds stays so.
    if (seen.has(editor.notebook)) return;
    seen.add(editor.notebook);
    const ranges = editor.notebook.getCells()
      .filter(cell => cell.metadata.metadata?.jupyter?.source_hidden)
      .map(cell => ({ start: cell.index, end: cell.index + 1 }));
    if (ranges.length) vscode.commands.executeCommand("notebook.cell.collapseCellInput", { ranges, document: editor.notebook.uri });
  };
  context.subscriptions.push(
    vscode.window.onDidChangeActiveNotebookEditor(fold),
    vscode.window.onDidChangeNotebookEditorVisibleRanges(event => fold(event.notebookEditor)));
  vscode.window.visibleNotebookEditors.forEach(fold);
};
