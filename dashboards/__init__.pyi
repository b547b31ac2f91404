from .app.notebook import dashboard as dashboard
