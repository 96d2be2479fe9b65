<?xml version="1.0" encoding="utf-8"?>
<Component xmlns="http://www.tridion.com/ContentManager/5.0">
  <Data>
    <Title>Welcome</Title>
    <Content>
      <Article xmlns="urn:example:article">
        <headline>Welcome to Blockpress</headline>
        <body>
          <p>This text is in <code>content/components/welcome.xml</code>. Change it and publish again.</p>
        </body>
      </Article>
    </Content>
  </Data>
</Component>
