appId: app.cavern.desktop
productName: Cavern
icon: electron/main/icon.png
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
publish: null

# SQLite ships Node-API binaries that every Electron loads as they are. The build bundles all else.
npmRebuild: false
files:
  - out/{main,preload,renderer}/**
  - '!node_modules/**'
  - node_modules/better-sqlite3/{package.json,LICENSE}
  - node_modules/better-sqlite3/lib/**
  - node_modules/better-sqlite3/prebuilds/${platform}-*.node
asarUnpack:
  - '**/*.node'
electronLanguages: [en, en-US]

electronFuses:
  runAsNode: false
  # There are no cookies, and with this on an unsigned Mac app asks for the Keychain.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  # For the one user, so that it needs no administrator.
  oneClick: true
  perMachine: false
mac:
  target: dmg
  category: public.app-category.finance
linux:
  target: AppImage
  category: Office
  executableName: cavern
appImage:
  # The default is --no-sandbox.
  executableArgs: []
