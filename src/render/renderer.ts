// Despite its name, this is what lets pixi run where `eval` is forbidden.
import 'pixi.js/unsafe-eval';
import { autoDetectRenderer, type Renderer } from 'pixi.js';

export type RendererName = 'webgl' | 'canvas';

/** WebGL done in software composes tiles three times slower than pixi's canvas renderer does. */
function hasRealGpu(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2', { failIfMajorPerformanceCaveat: true });
  if (!gl) return false;
  const name = String(
    gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  );
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return !/swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
}

export function createRenderer(canvas: HTMLCanvasElement, forced?: RendererName): Promise<Renderer> {
  const hasGpu = forced !== 'canvas' && hasRealGpu();
  const preferred = forced ?? (hasGpu ? 'webgl' : 'canvas');
  return autoDetectRenderer({
    canvas,
    preference: preferred === 'webgl' ? ['webgl', 'canvas'] : ['canvas'],
    antialias: hasGpu,
    // Leaves out pixi's events and accessibility, which would walk the scene, and its ticker, which never sleeps.
    skipExtensionImports: true,
    gcActive: false,
  });
}
